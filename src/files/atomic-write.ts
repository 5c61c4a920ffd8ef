// The one way in which a local file is written, by the command and by the editor.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

/** On Windows a rename fails while a scanner or viewer has the file open. Elsewhere only a shared drive does that. */
const PATIENCE_MS = process.platform === 'win32' ? 10_000 : 1000;
const LOCKED = ['EACCES', 'EPERM', 'EBUSY'];
const LONGEST_PAUSE_MS = 100;

/** A reader, or a crash, finds the old content or the new, never a part. A link is replaced, and not followed. */
export async function replaceFile(path: string, data: Uint8Array | string): Promise<void> {
  const old = await fs.lstat(path).catch(() => undefined);
  // Renaming alone would get round a file's write protection.
  if (old?.isFile()) await fs.access(path, fs.constants.W_OK);
  const mode = old?.isFile() ? old.mode : undefined;
  const temporary = join(dirname(path), `.${randomUUID()}.tmp`);
  try {
    await fs.writeFile(temporary, data, { flush: true, mode });
    // The mask of the process has narrowed the mode. Some drives have no modes at all.
    if (mode !== undefined) await fs.chmod(temporary, mode).catch(() => undefined);
    await renameWhenFree(temporary, path);
  } finally {
    await fs.rm(temporary, { force: true });
  }
}

async function renameWhenFree(from: string, to: string): Promise<void> {
  for (let waited = 0, pause = 10; ; waited += pause, pause = Math.min(pause + 10, LONGEST_PAUSE_MS)) {
    try {
      return await fs.rename(from, to);
    } catch (error) {
      if (waited >= PATIENCE_MS || !LOCKED.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
    }
    await sleep(pause);
  }
}
