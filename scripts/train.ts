// Trains the selector of the auto style. The same graphs and options always give the same model.
import { writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { findGraphFiles } from '../src/files/find';
import { causeOf, loadGraph } from '../src/files/load';
import type { Graph } from '../src/model/graph';
import { Random } from '../src/model/random';
import { InputError } from '../src/model/source';
import { isOneOf } from '../src/model/style';
import { trainingGraphs } from './training/graphs';
import { MEASURES, type MeasureName } from './training/quality';
import { train } from './training/train';
import { byCommonestWinner, bySelector, fitSelector, judge, type Trial } from './training/trials';

const MEASURE_NAMES = Object.keys(MEASURES) as MeasureName[];
const USAGE = `Usage: npm run train -- [FOLDER] [--out MODEL.json] [--measure ${MEASURE_NAMES.join('|')}] [--count N] [--seed N]`;
const BUILT_IN = 'src/layout/styles/auto/model.json';
const DEFAULT_COUNT = 420;
/** Drawing a larger graph in every style takes minutes. */
const MAX_ELEMENTS = 10_000;
const HELD_OUT_EVERY = 5;

function wholeNumber(flag: string, text: string): number {
  if (!/^\d+$/.test(text)) throw new Error(`${flag} takes a whole number, not "${text}".`);
  return Number(text);
}

function graphsIn(folder: string): Graph[] {
  return findGraphFiles(folder).flatMap((path) => {
    try {
      const graph = loadGraph(path);
      if (graph.nodes.length + graph.edges.length <= MAX_ELEMENTS) return [graph];
      console.error(`${path}: left out, as it has more than ${MAX_ELEMENTS} nodes and edges.`);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      console.error(`${path}:${error.line}:${error.column}: left out: ${error.message}`);
    }
    return [];
  });
}

function showProgress(done: number, count: number): void {
  if (done % 50 === 0 || done === count) console.error(`Drawn ${done} of ${count}.`);
}

/** The model that is written has seen all graphs, so the figures are those of one fitted without every fifth. */
function reportAccuracy(trials: readonly Trial[], measure: MeasureName, seed: number): void {
  const heldOut = trials.filter((_, index) => index % HELD_OUT_EVERY === HELD_OUT_EVERY - 1);
  const seen = trials.filter((trial) => !heldOut.includes(trial));
  if (heldOut.length === 0) return;
  const picks = {
    'The selector': bySelector(fitSelector(seen, measure, seed)),
    'The commonest winner': byCommonestWinner(seen, measure),
  };
  for (const [name, pick] of Object.entries(picks)) {
    const { accuracy, loss } = judge(heldOut, measure, pick);
    const share = `${Math.round(100 * accuracy)}% of ${heldOut.length} held-out graphs`;
    console.log(`${name} is best on ${share}, and scores ${loss.toFixed(3)} times the best.`);
  }
}

function main(): void {
  const text = { type: 'string' } as const;
  const options = { out: text, measure: text, count: text, seed: text };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const { measure = 'balanced', out } = values;
  const folder = positionals.at(0);
  if (positionals.length > 1) throw new Error('Give at most one folder.');
  if (!isOneOf(MEASURE_NAMES, measure)) throw new Error(`There is no measure "${measure}".`);
  if (out === undefined && (folder !== undefined || Object.keys(values).length > 0))
    throw new Error('Give --out: only a run without options replaces the built-in model.');
  const seed = wholeNumber('--seed', values.seed ?? '1');
  const count = wholeNumber('--count', values.count ?? String(folder === undefined ? DEFAULT_COUNT : 0));
  const graphs = [
    ...(folder === undefined ? [] : graphsIn(folder)),
    ...trainingGraphs(count, new Random(seed)),
  ];
  const { selector, trials } = train(graphs, measure, seed, showProgress);
  writeFileSync(out ?? BUILT_IN, `${JSON.stringify(selector)}\n`);
  reportAccuracy(trials, measure, seed);
  console.log(`Wrote ${out ?? BUILT_IN}.`);
}

try {
  main();
} catch (error) {
  console.error(`${causeOf(error)}\n${USAGE}`);
  process.exitCode = 1;
}
