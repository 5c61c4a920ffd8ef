import { execFileSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { run } from '../../src/cli/run';
import type { Terminal } from '../../src/cli/terminal';

// An HTML export holds the built viewer.
const ROOT = join(__dirname, '../..');
if (!existsSync(join(ROOT, 'dist/viewer.js')))
  execFileSync(process.execPath, [join(ROOT, 'scripts/build.mjs'), '--only', 'extension']);

/** A fresh folder for each test of the suite that calls this. */
export function useFolder() {
  let folder: string;
  beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'graphwright-'))));
  afterEach(() => rmSync(folder, { recursive: true }));
  const path = (name = '') => join(folder, name);
  return {
    path,
    file(name: string, content: string | Uint8Array = 'digraph { a -> b }') {
      mkdirSync(dirname(path(name)), { recursive: true });
      writeFileSync(path(name), content);
      return path(name);
    },
    read: (name: string) => readFileSync(path(name), 'latin1'),
    names: (below = '') =>
      readdirSync(path(below), { recursive: true, encoding: 'utf8' })
        .filter((name) => !statSync(join(path(below), name)).isDirectory())
        .map((name) => name.replaceAll('\\', '/'))
        .sort(),
  };
}

/** What the command has said so far, and its exit status to come. */
export function start(args: string[], more: Partial<Terminal> = {}) {
  const said = { output: '', errors: [] as string[] };
  const status = run(args, {
    write: (data) => (said.output += Buffer.from(data).toString()),
    tell: (line) => said.errors.push(line),
    ...more,
  });
  return { said, status };
}

export async function command(...args: string[]) {
  const { said, status } = start(args);
  return { status: await status, ...said };
}
