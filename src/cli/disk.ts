import fs, { type BigIntStats } from 'node:fs';

/** Of a file that a path or a descriptor leads to; undefined for all else. */
function statsOf(file: string | number): BigIntStats | undefined {
  try {
    const options = { bigint: true } as const;
    const stats = typeof file === 'number' ? fs.fstatSync(file, options) : fs.statSync(file, options);
    return stats.isFile() ? stats : undefined;
  } catch {
    return undefined;
  }
}

/** The same for all names of one file, links among them. */
export function identityOf(file: string | number): string | undefined {
  const stats = statsOf(file);
  return stats && `${stats.dev} ${stats.ino}`;
}

export function isSameFile(first: string, second: string): boolean {
  const identity = identityOf(first);
  return identity !== undefined && identity === identityOf(second);
}

/** Changes when the file is written or replaced. Empty if there is none. */
export function stampOf(path: string): string {
  const stats = statsOf(path);
  return stats ? `${stats.ino} ${stats.size} ${stats.mtimeNs} ${stats.ctimeNs}` : '';
}
