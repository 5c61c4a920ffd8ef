// Checks that every DOT file below a folder reads as Graphviz reads it: npm run oracle -- FOLDER
import { Graphviz } from '@hpcc-js/wasm-graphviz';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeText } from '../src/formats/decode';
import { differencesFromGraphviz } from './lib/dot-oracle';

const SHOWN_PER_FILE = 4;
const SHOWN_LENGTH = 300;

async function main(folder: string | undefined): Promise<number> {
  if (folder === undefined) {
    console.error('Usage: npm run oracle -- FOLDER');
    return 2;
  }
  const graphviz = await Graphviz.load();
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
    /\.(?:dot|gv)$/i.test(name),
  );
  let agreed = 0;
  for (const name of files.sort()) {
    // Graphviz is handed UTF-8, whatever the file was saved in.
    const text = decodeText(readFileSync(join(folder, name)), name).replace(
      /\bcharset\s*=\s*("[^"]*"|\w+)/,
      'charset="utf-8"',
    );
    const differences = differencesFromGraphviz(text.replace(/\r\n?/g, '\n'), graphviz);
    if (differences.length === 0) agreed++;
    for (const difference of differences.slice(0, SHOWN_PER_FILE))
      console.log(`${name}: ${difference.slice(0, SHOWN_LENGTH)}`);
  }
  console.log(`${agreed} of ${files.length} files read as in Graphviz.`);
  return agreed === files.length && agreed > 0 ? 0 : 1;
}

void main(process.argv[2]).then((code) => (process.exitCode = code));
