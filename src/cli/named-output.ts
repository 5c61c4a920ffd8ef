// Writes to a path that the user named, which may be a link or a device.
import fs from 'node:fs';
import { dirname, resolve } from 'node:path';
import { replaceFile } from '../files/atomic-write';

const MAX_LINKS = 40;

export async function writeNamed(path: string, data: Uint8Array | string): Promise<void> {
  const target = targetOf(path);
  if (target === undefined) return fs.writeFileSync(path, data);
  try {
    await replaceFile(target, data);
  } catch (error) {
    if (!isIrreplaceable(error as NodeJS.ErrnoException, target)) throw error;
    fs.writeFileSync(target, data);
  }
}

/** The file, present or not, that the links lead to. Nothing for a device, a pipe or an open descriptor. */
function targetOf(path: string): string | undefined {
  if (fs.statSync(path, { throwIfNoEntry: false })?.isFile() === false) return undefined;
  let target = resolve(path);
  for (let links = 0; links < MAX_LINKS; links++) {
    const folder = fs.realpathSync(dirname(target));
    if (/^\/(dev|proc\/\d+)\/fd$/.test(folder)) return undefined;
    if (!fs.lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink()) break;
    target = resolve(folder, fs.readlinkSync(target));
  }
  return target;
}

/** The file may be written, but no other can take its place: its folder is read-only, or it is mounted on its own. */
function isIrreplaceable({ code = '', syscall }: NodeJS.ErrnoException, target: string): boolean {
  if (syscall === 'open') return ['EACCES', 'EROFS'].includes(code) && fs.existsSync(target);
  return syscall === 'rename' && code === 'EBUSY' && process.platform === 'linux';
}
