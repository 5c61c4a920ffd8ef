// Reading DOT into the model, beside Graphviz's parse of the same text.
import { Graphviz } from '@hpcc-js/wasm-graphviz';
import { resolveGraph } from '../../src/formats/dot/resolve';
import { readGraphText } from '../../src/formats/read';
import { Random } from '../../src/model/random';
import { SourceText } from '../../src/model/source';
import { timed, type Suite } from '../suite';

const MEGABYTE = 1024 * 1024;
const RUNS = 3;
const COLORS = ['red', 'steelblue', '"#336699"', 'gray40', 'darkgreen'];

/** Each gives the statements about node `n`, which is joined to earlier nodes. */
const KINDS: Record<string, (n: number, random: Random) => string> = {
  'bare edges': (n, random) =>
    [1, 2, 3, 4].map(() => `  node_${n} -> node_${random.below(n + 1)};\n`).join(''),
  attributes: (n, random) =>
    `  n${n} [label="Task ${n}\\nstep ${random.below(99)}", shape=box, style=filled, fillcolor=${COLORS[n % COLORS.length]}];\n` +
    `  n${n} -> n${random.below(n + 1)} [label="${random.below(999)} ms", weight=${1 + random.below(9)}];\n`,
  'records and tables': (n, random) =>
    `  subgraph cluster_${n >> 4} {\n    r${n} [shape=record, label="{<in> block ${n}|load x\\ladd y\\l|{<t> T|<f> F}}"];\n` +
    `    t${n} [shape=plain, label=<<table border="0"><tr><td port="p"><b>Table ${n}</b></td></tr><tr><td align="left">id</td></tr></table>>];\n` +
    `  }\n  r${n}:t -> t${random.below(n + 1)}:p;\n`,
};

function generate(kind: string, bytes: number): string {
  const random = new Random(1);
  const pieces = ['digraph {\n'];
  for (let n = 0, size = 0; size < bytes; n++) {
    pieces.push(KINDS[kind](n, random));
    size += pieces[n + 1].length;
  }
  return [...pieces, '}\n'].join('');
}

function fastest(work: () => unknown): number {
  return Math.min(...Array.from({ length: RUNS }, () => timed(work).ms));
}

export const read: Suite = async ({ quick, report }) => {
  const graphviz = await Graphviz.load();
  const megabytes = quick ? 2 : 10;
  for (const kind of Object.keys(KINDS)) {
    const [text, half] = [1, 0.5].map((share) => generate(kind, share * megabytes * MEGABYTE));
    const [ours, oursOnHalf] = [text, half].map((each) => fastest(() => readGraphText(each, 'large.dot')));
    const parse = fastest(() => graphviz.read(text).delete());
    const what = `${megabytes} MB of DOT, ${kind}, ms`;
    report({ what, ours, peer: { name: "Graphviz's parse", value: parse }, atMost: 1 });
    report({
      what,
      ours,
      peer: { name: 'twice our time for half of it', value: 2 * oursOnHalf },
      atMost: 1.25,
    });
    // Graphviz's parse leaves labels, colours and sizes as strings, as this first stage of ours does.
    const resolve = fastest(() => resolveGraph(new SourceText(text), 0));
    report({
      what: `${what}, as far as resolved attributes`,
      ours: resolve,
      peer: { name: "Graphviz's parse", value: parse },
    });
  }
};
