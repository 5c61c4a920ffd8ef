import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { decodeText } from '../formats/decode';
import { formatOfFileName, isGraphFileName } from '../formats/file-names';
import { looksLikeGraph } from '../formats/json/sniff';
import { MAX_BYTES } from '../formats/limits';

/** The graph files in and below a folder, sorted. Hidden folders, `node_modules` and JSON that is no graph are left out. */
export function findGraphFiles(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory())
        return entry.name.startsWith('.') || entry.name === 'node_modules' ? [] : findGraphFiles(path);
      return entry.isFile() && holdsGraph(path) ? [path] : [];
    });
}

function holdsGraph(path: string): boolean {
  if (!isGraphFileName(path)) return false;
  if (formatOfFileName(path) !== 'json') return true;
  return statSync(path).size <= MAX_BYTES && looksLikeGraph(decodeText(readFileSync(path), path));
}
