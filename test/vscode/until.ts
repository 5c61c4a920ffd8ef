import { setTimeout as pause } from 'node:timers/promises';

/** Long enough for a loaded machine: only a failing test ever waits this long. */
export const PATIENCE_MS = Number(process.env.TEST_PATIENCE_MS ?? 60_000);

/** Repeats the assertions until they hold. If they never do, their last failure is thrown. */
export async function until<T>(assertions: () => T | PromiseLike<T>): Promise<T> {
  for (const deadline = Date.now() + PATIENCE_MS; ; await pause(25)) {
    try {
      return await assertions();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}
