// Seeded graphs of the kinds that people draw.
import { gridLinks, sparseLinks, type Link } from '../../bench/generators';
import { readGraphText } from '../../src/formats/read';
import type { Graph } from '../../src/model/graph';
import type { Random } from '../../src/model/random';

/** Links among nodes from 0, about `size` of them, all connected. */
type Family = (size: number, random: Random) => Link[];

function between(low: number, high: number, random: Random): number {
  return low + (high - low) * random.next();
}

function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: Math.max(0, Math.round(count)) }, (_, index) => make(index));
}

function nodeCountOf(links: readonly Link[]): number {
  return links.reduce((count, link) => Math.max(count, link[0] + 1, link[1] + 1), 0);
}

const tree: Family = (size, random) => {
  const branching = between(1, 6, random);
  const isEven = random.next() < 0.5;
  return times(size - 1, (i): Link => [isEven ? Math.floor(i / branching) : random.below(i + 1), i + 1]);
};

/** A flow chart: mostly onwards, with a few steps back. */
const flow: Family = (size, random) => {
  const onwards = sparseLinks(size, between(1, 1.4, random) * size, random, 2 + random.below(4));
  const back = times(between(0, 0.15, random) * size, (): Link => {
    const from = 1 + random.below(size - 1);
    return [from, Math.max(0, from - 1 - random.below(6))];
  });
  return [...onwards, ...back];
};

/** Narrow levels, each joined to the nearby nodes of the one before. */
const levels: Family = (size, random) => {
  const width = Math.max(2, Math.round(size / between(2, 6, random)));
  const reach = 2 + random.below(3);
  return times(size - width, (i) => {
    const [target, row] = [i + width, i - (i % width)];
    const near = times(reach, (step) => row + Math.min(width - 1, (i % width) + step));
    return near.filter((_, step) => step < 2 || random.next() < 0.4).map((source): Link => [source, target]);
  }).flat();
};

const dependencies: Family = (size, random) =>
  sparseLinks(size, between(1.2, 2.5, random) * size, random, 5 + random.below(size));

const sparse: Family = (size, random) => sparseLinks(size, between(1.02, 1.5, random) * size, random);

const dense: Family = (size, random) => sparseLinks(size, between(2, 3.5, random) * size, random);

const mesh: Family = (size, random) => {
  const side = Math.max(2, Math.round(Math.sqrt(size)));
  const diagonals = times(random.next() < 0.5 ? side * (side - 1) : 0, (node): Link => [
    node,
    node + side + 1,
  ]);
  return [...gridLinks(side, 1, random), ...diagonals.filter(([node]) => node % side < side - 1)];
};

const ring: Family = (size, random) => [
  ...times(size, (node): Link => [node, (node + 1) % size]),
  ...times(between(0, 0.6, random) ** 2 * size * 2, (): Link => {
    const from = random.below(size);
    return [from, (from + 2 + random.below(random.next() < 0.8 ? 3 : size)) % size];
  }),
];

/** Preferential attachment, with friends of friends. */
const social: Family = (size, random) => {
  const links: Link[] = [[0, 1]];
  const friends = between(1.3, 3.5, random);
  for (let node = 2; node < size; node++) {
    const known = links.length;
    const pair = links[random.below(known)];
    const others = times(
      between(1, 2 * friends - 1, random),
      (i) => (i < 2 ? pair : links[random.below(known)])[i % 2],
    );
    links.push(...others.map((other): Link => [other, node]));
  }
  return links;
};

/** Clusters of the given kinds, with `extra` links for each beyond those that join them in a tree. */
function clustered(size: number, random: Random, kinds: readonly Family[], extra: number): Link[] {
  const links: Link[] = [];
  const starts = [0];
  const usual = Math.min(40, 2 * Math.sqrt(size));
  for (let first = 0; first < size - 4; starts.push(first)) {
    const wanted = Math.max(5, Math.round(Math.min(size - first, between(0.5, 1.5, random) * usual)));
    const own = kinds[random.below(kinds.length)](wanted, random);
    links.push(...own.map(([source, target]): Link => [first + source, first + target]));
    first += nodeCountOf(own);
  }
  const count = starts.length - 1;
  const memberOf = (cluster: number): number =>
    starts[cluster] + random.below(starts[cluster + 1] - starts[cluster]);
  const joins = count > 1 ? sparseLinks(count, (1 + extra) * count, random) : [];
  return [...links, ...joins.map(([source, target]): Link => [memberOf(source), memberOf(target)])];
}

const mixed: Family = (size, random) =>
  clustered(size, random, [tree, levels, mesh, ring, sparse, social, flow], between(0, 0.6, random));

const communities: Family = (size, random) => clustered(size, random, [social, dense], between(0, 4, random));

const thicket: Family = (size, random) => {
  const count = Math.min(size, 30);
  return sparseLinks(count, between(0.1, 0.3, random) * count * count, random);
};

const FAMILIES = {
  tree,
  flow,
  levels,
  dependencies,
  sparse,
  dense,
  thicket,
  mesh,
  ring,
  social,
  mixed,
  communities,
};

export type FamilyName = keyof typeof FAMILIES;
export const FAMILY_NAMES = Object.keys(FAMILIES) as FamilyName[];

export interface Recipe {
  family: FamilyName;
  size: number;
  directed: boolean;
  /** Wide nodes, groups, edge labels and reversed edges come by chance. */
  varied?: boolean;
}

export function generateGraph({ family, size, directed, varied }: Recipe, random: Random): Graph {
  const chance = (probability: number): boolean => varied === true && random.next() < probability;
  const reversedShare = directed && family !== 'tree' && chance(0.25) ? random.next() / 2 : 0;
  const links = FAMILIES[family](size, random).filter(([source, target]) => source !== target);
  const isLabelled = size < 40 && chance(0.1);
  const edges = links.map((link) => {
    const [source, target] = random.next() < reversedShare ? link.toReversed() : link;
    return `n${source} ${directed ? '->' : '--'} n${target} ${isLabelled ? '[label=label]' : ''}`;
  });
  const nodes = times(nodeCountOf(links), (node) => `n${node}`);
  const groups = times(size < 80 && chance(0.15) ? Math.sqrt(size) / 2 : 0, (group) => {
    const step = Math.round(1.5 * Math.sqrt(size));
    return `subgraph cluster${group} { ${nodes.slice(group * step, (group + 1) * step).join(' ')} }`;
  });
  const look = chance(0.3)
    ? 'shape=box width=1.6'
    : chance(0.3)
      ? 'shape=circle label="" width=0.3'
      : 'shape=box';
  const head = `strict ${directed ? 'digraph' : 'graph'} { node [${look}]`;
  return readGraphText([head, ...nodes, ...groups, ...edges, '}'].join('\n'), 'generated.dot');
}

function sizeRangeOf(family: FamilyName, index: number): [low: number, high: number] {
  if (index % 13 === 12) return [120, 450];
  return [family === 'mixed' || family === 'communities' ? 25 : 3, 90];
}

/** Most are small, as most graphs and most clusters are. Whether to split is learnt from a few large ones. */
export function trainingGraphs(count: number, random: Random): Graph[] {
  return times(count, (index) => {
    const isForSplitting = index % 20 === 18;
    const family = isForSplitting ? 'mixed' : FAMILY_NAMES[index % FAMILY_NAMES.length];
    const [low, high] = isForSplitting ? [300, 800] : sizeRangeOf(family, index);
    const size = Math.round(low * (high / low) ** (random.next() ** 0.8));
    return generateGraph({ family, size, directed: random.next() < 0.5, varied: true }, random);
  });
}
