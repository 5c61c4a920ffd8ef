import { readdirSync, readFileSync, statSync, type Dirent } from 'node:fs';
import { join } from 'node:path';
import { decodeText } from '../formats/decode';
import { contentTestOf, isGraphFileName } from '../formats/file-names';
import { MAX_BYTES } from '../formats/limits';
import { isSearchedFolder } from './export-names';

/**
 * The files in and below a folder, sorted, but for hidden folders and `node_modules`. A link to a folder is not
 * followed, since it may lead in a circle. Without `fail`, a folder that cannot be read throws.
 */
export function findFiles(
  folder: string,
  isWanted: (path: string, entry: Dirent) => boolean,
  fail?: (folder: string, error: unknown) => void,
): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .sort((a, b) => (a.name < b.name ? -1 : 1))
      .flatMap((entry) => {
        const path = join(folder, entry.name);
        if (entry.isDirectory()) return isSearchedFolder(entry.name) ? findFiles(path, isWanted, fail) : [];
        return isWanted(path, entry) ? [path] : [];
      });
  } catch (error) {
    if (!fail) throw error;
    fail(folder, error);
    return [];
  }
}

export function findGraphFiles(folder: string): string[] {
  return findFiles(folder, (path, entry) => entry.isFile() && isGraphFileName(path) && holdsGraph(path));
}

function holdsGraph(path: string): boolean {
  const test = contentTestOf(path);
  return !test || (statSync(path).size <= MAX_BYTES && test(decodeText(readFileSync(path), path)));
}
