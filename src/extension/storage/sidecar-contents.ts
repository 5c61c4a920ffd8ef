import type { WorkerClient } from '../worker-client';
import { digest } from './bytes';

const MAX_BYTES = 32 * 1024 * 1024;

/**
 * What to write for an arrangement. A sidecar grows by edits, so its bytes depend on those before. They are
 * remembered, so that undo, and text that is taken back, bring back the very file.
 */
export class SidecarContents {
  private readonly known = new Map<string, Uint8Array>();
  private size = 0;

  constructor(private readonly worker: WorkerClient) {}

  async after(file: Uint8Array | undefined, arrangement: Uint8Array): Promise<Uint8Array> {
    const content =
      this.known.get(await digest(arrangement)) ??
      // The arrangement is a whole sidecar too, so it stands in if the worker is lost.
      (file && (await this.worker.run('updateSidecar', { file, arrangement }).catch(() => undefined))) ??
      arrangement;
    await this.remember(arrangement, content);
    return content;
  }

  async remember(arrangement: Uint8Array, content: Uint8Array = arrangement): Promise<void> {
    const key = await digest(arrangement);
    this.forget(key);
    for (const oldest of this.known.keys()) if (this.size > MAX_BYTES) this.forget(oldest);
    this.known.set(key, content);
    this.size += content.length;
  }

  private forget(key: string): void {
    this.size -= this.known.get(key)?.length ?? 0;
    this.known.delete(key);
  }
}
