// How many edges a network shares with a reference, and how many it would by chance.
import { clamp } from '../../model/geometry';
import { mean } from '../../model/lists';
import { Random } from '../../model/random';
import type { Network } from './network';
import { SimpleGraph } from './rewiring';
import { tableOf, type Cell, type Line, type Table } from './table';

export interface Overlap {
  table: Table;
  /** The shared edges of the network, and of each random graph. */
  observed: number;
  byChance: number[];
}

/** Tries to swap for each edge: before the first random graph, and from one to the next. */
const TRIES = { first: 10, between: 2 };
/** Effort is bounded by counted work, so a large network gets fewer random graphs. */
const MOST_TRIES = 25_000_000;
const SAMPLES = { least: 20, most: 1000 };

/** Nodes are matched by id. Directions count only if all edges of both graphs have one. */
export function overlapOf(
  network: Network,
  reference: Network,
  seed: number = 1,
  progress?: (fraction: number) => void,
): Overlap {
  const isDirected = network.isDirected && reference.isDirected;
  const indexOf = new Map(network.nodes.map(({ id }, i) => [id, i]));
  const matches = reference.nodes.map(({ id }) => indexOf.get(id) ?? -1);
  const [sources, targets] = [reference.sources, reference.targets].map((ends) =>
    ends.map((end) => matches[end]),
  );
  const known = new SimpleGraph(sources, targets, isDirected);
  const own = new SimpleGraph(network.sources, network.targets, isDirected);
  const shared = sharedEdges(own, known);
  const sharedEnds = endsOf(known, shared);
  const common = matches.filter((node) => node >= 0);
  const lines = [
    line('Nodes in both graphs', common.length, common),
    line(
      `${isDirected ? 'Arcs' : 'Edges'} of this graph`,
      own.sources.length,
      endsOf(own, own.sources.keys()),
    ),
    line(
      `Reference ${isDirected ? 'arcs' : 'edges'} between its nodes`,
      known.sources.length,
      endsOf(known, known.sources.keys()),
    ),
    line('Shared', shared.length, sharedEnds),
    line('Shared, % of this graph', ratio(100 * shared.length, own.sources.length), sharedEnds),
    line('Shared, % of the reference', ratio(100 * shared.length, known.sources.length), sharedEnds),
  ];
  const byChance = sharedByChance(own, known, new Random(seed), progress);
  lines.push(...chanceLines(shared.length, byChance), line('Seed', seed));
  return { table: tableOf(['Measure', 'Value'], lines), observed: shared.length, byChance };
}

/** As edges of the reference. */
function sharedEdges({ pairs }: SimpleGraph, { sources, targets }: SimpleGraph): number[] {
  const shared: number[] = [];
  for (let i = 0; i < sources.length; i++) if (pairs.has(sources[i], targets[i])) shared.push(i);
  return shared;
}

function sharedByChance(
  own: SimpleGraph,
  known: SimpleGraph,
  random: Random,
  progress?: (fraction: number) => void,
): number[] {
  const edges = own.sources.length;
  const work = TRIES.between * edges + known.sources.length;
  const samples = clamp(Math.floor(MOST_TRIES / work), SAMPLES.least, SAMPLES.most);
  return Array.from({ length: samples }, (_, sample) => {
    for (let round = sample === 0 ? TRIES.first : TRIES.between; round > 0; round--) {
      progress?.(sample / samples);
      own.rewire(edges, random);
    }
    return sharedEdges(own, known).length;
  });
}

function chanceLines(observed: number, byChance: readonly number[]): Line[] {
  const { length } = byChance;
  const expected = mean(byChance);
  const deviation = Math.sqrt(
    (mean(byChance.map((count) => (count - expected) ** 2)) * length) / (length - 1),
  );
  const asMany = byChance.filter((count) => count >= observed).length;
  return [
    line('Random graphs', length),
    line('Shared by chance, mean', rounded(expected)),
    line('Shared by chance, standard deviation', rounded(deviation)),
    line('Shared over the mean', ratio(observed, expected)),
    line('z-score', ratio(observed - expected, deviation)),
    // The network itself counts as one more, since a sample can never show that p is 0.
    line('p-value', ratio(asMany + 1, length + 1)),
  ];
}

function endsOf({ sources, targets }: SimpleGraph, edges: Iterable<number>): number[] {
  const ends = new Set<number>();
  for (const edge of edges) ends.add(sources[edge]).add(targets[edge]);
  return [...ends];
}

function line(measure: string, value: Cell, members: number[] = []): Line {
  return { cells: [measure, value], members };
}

function ratio(dividend: number, divisor: number): Cell {
  return divisor > 0 ? rounded(dividend / divisor) : null;
}

function rounded(value: number): number {
  return Number(Math.abs(value) >= 1 ? value.toFixed(2) : value.toPrecision(3));
}
