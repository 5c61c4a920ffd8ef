// Usage: npm run bench -- [SUITE…] [--corpus FOLDER] [--quick]
import { parseArgs } from 'node:util';
import type { Figure } from './suite';
import { SUITES } from './suites';

const { values, positionals } = parseArgs({
  options: { corpus: { type: 'string' }, quick: { type: 'boolean', default: false } },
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
  const against = peer ? `${peer.name} ${format(peer.value)}` : '';
  console.log(
    `| ${what} | ${format(ours)} | ${against} | ${peer ? format(judged) : ''} | ${target}${isMet ? '' : ': **missed**'} |`,
  );
}

const unknown = positionals.find((name) => !Object.hasOwn(SUITES, name));
if (unknown !== undefined) {
  console.error(
    `No suite "${unknown}". There are: ${Object.keys(SUITES).join(', ')}. A folder of graphs goes after --corpus.`,
  );
  process.exit(2);
}
for (const name of positionals.length > 0 ? positionals : Object.keys(SUITES)) {
  console.log(`\n## ${name}\n\n| what | ours | peer | ratio | target |\n| --- | --- | --- | --- | --- |`);
  await SUITES[name]({ corpus: values.corpus, quick: values.quick, report });
}
