// Usage: npm run bench -- [SUITE…] [FOLDER] [--quick] [--check] [--kind KIND]…
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { isOneOf } from '../src/model/style';
import { findGraphFiles } from '../src/files/find';
import { SPARSE_KINDS, type SparseKind } from './generators';
import type { Figure } from './suite';
import { SUITES } from './suites';

const { values, positionals } = parseArgs({
  options: {
    corpus: { type: 'string' },
    quick: { type: 'boolean', default: false },
    check: { type: 'boolean', default: false },
    kind: { type: 'string', multiple: true, default: ['random'] },
  },
  allowPositionals: true,
});

function format(value: number): string {
  return value.toLocaleString(
    'en',
    Math.abs(value) >= 1000 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 },
  );
}

function report({ what, ours, peer, atMost, atLeast }: Figure): void {
  const ratio = peer && (ours === peer.value ? 1 : ours / peer.value);
  const judged = ratio ?? ours;
  const target =
    atMost !== undefined
      ? `at most ${format(atMost)}`
      : atLeast !== undefined
        ? `at least ${format(atLeast)}`
        : '';
  const isMet = judged <= (atMost ?? Infinity) && judged >= (atLeast ?? -Infinity);
  if (!isMet && values.check) process.exitCode = 1;
  const against = peer ? `${peer.name} ${format(peer.value)}` : '';
  console.log(
    `| ${what} | ${format(ours)} | ${against} | ${peer ? format(judged) : ''} | ${target}${isMet ? '' : ': **missed**'} |`,
  );
}

function remark(text: string): void {
  console.log(`| *${text}* | | | | |`);
}

function refuse(message: string): never {
  console.error(message);
  process.exit(2);
}

/** npm runs scripts in the package's folder, and a path means one from where it was typed. */
function folderAt(name: string): string {
  const path = resolve(process.env.INIT_CWD ?? '.', name);
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory())
    refuse(`"${name}" is no folder and no suite. The suites are: ${Object.keys(SUITES).join(', ')}.`);
  if (findGraphFiles(path).length === 0) refuse(`There are no graph files in "${name}".`);
  return path;
}

function kindNamed(name: string): SparseKind {
  const kinds = Object.keys(SPARSE_KINDS) as SparseKind[];
  return isOneOf(kinds, name) ? name : refuse(`No kind "${name}". There are: ${kinds.join(', ')}.`);
}

const names = positionals.filter((name) => Object.hasOwn(SUITES, name));
const folders = [...positionals.filter((name) => !names.includes(name)), values.corpus ?? []]
  .flat()
  .map(folderAt);
if (folders.length > 1) refuse('Name one folder at most.');
const context = {
  corpus: folders.at(0),
  quick: values.quick,
  kinds: values.kind.map(kindNamed),
  report,
  remark,
};
for (const name of names.length > 0 ? names : Object.keys(SUITES)) {
  console.log(`\n## ${name}\n\n| what | ours | peer | ratio | target |\n| --- | --- | --- | --- | --- |`);
  await SUITES[name](context);
}
