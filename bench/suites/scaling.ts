// How each style's time and memory grow, from text to drawing, with a fresh process for each graph.
import { Random } from '../../src/model/random';
import { STYLES, type Style } from '../../src/model/style';
import { dotOf, SPARSE_KINDS, type SparseKind } from '../generators';
import type { Run } from '../isolated/messages';
import { runIsolated } from '../isolated/run';
import type { BenchContext, Suite } from '../suite';

const SIZES = [1000, 10_000, 100_000];
const TERMS = { seconds: 180, wantsPicture: false };
const TARGETS = { time: 20, memory: 12, megabytes: 1024 };
/** The distance between the stored positions that `keep` is given. */
const PITCH = 110;

export const scaling: Suite = async (context) => {
  const sizes = context.quick ? SIZES.slice(0, -1) : SIZES;
  for (const kind of context.kinds) {
    context.remark(
      `Generated graphs of the kind "${kind}". The memory of a step is the peak less that of the idle process`,
    );
    for (const style of STYLES) await climb(context, style, kind, sizes);
    await climb(context, 'stress', kind, sizes, 'flow=down');
  }
};

async function climb(
  context: BenchContext,
  style: Style,
  kind: SparseKind,
  sizes: number[],
  attribute: string = '',
): Promise<void> {
  const { report, remark } = context;
  let smaller: { run: Run; name: string } | undefined;
  for (const size of sizes) {
    const name = `${size.toLocaleString('en')} nodes`;
    const what = `${style}${attribute && ` with ${attribute}`}, ${name}`;
    const text = textFor(style, kind, size).replace('{', `{ ${attribute}`);
    const [run] = await runIsolated({ style }, [text], TERMS);
    if ('failure' in run) return remark(`${what}: ${run.failure}: **missed**`);
    const step = (measure: string, of: (run: Run) => number, atMost: number): void =>
      smaller &&
      report({
        what: `${what}: ${measure}`,
        ours: of(run),
        peer: { name: `${smaller.name}:`, value: of(smaller.run) },
        atMost,
      });
    step('time, ms', ({ ms }) => ms, TARGETS.time);
    step('memory, MB', ({ peak, idle }) => peak - idle, TARGETS.memory);
    if (size === SIZES.at(-1))
      report({ what: `${what}: peak of the process, MB`, ours: run.peak, atMost: TARGETS.megabytes });
    if (size === sizes.at(-1))
      report({ what: `${what}: longest wait for a cancel, ms`, ours: run.longestSilence });
    for (const note of run.notes) remark(`${what}: "${note}"`);
    smaller = { run, name };
  }
}

function textFor(style: Style, kind: SparseKind, size: number): string {
  const dot = dotOf(size, SPARSE_KINDS[kind](size, new Random(1)));
  if (style !== 'keep') return dot;
  const side = Math.ceil(Math.sqrt(size));
  const placed = (name: string, node: number): string =>
    `${name} [pos="${PITCH * (node % side)},${PITCH * Math.floor(node / side)}"]`;
  return dot.replace(/^n(\d+)$/gm, (name, node: string) => placed(name, Number(node)));
}
