// Seeded graphs as DOT, with nodes n0, n1, …
import type { Random } from '../src/model/random';

export type Link = [source: number, target: number];

export function dotOf(nodeCount: number, links: readonly Link[], directed: boolean = true): string {
  const nodes = Array.from({ length: nodeCount }, (_, node) => `n${node}`);
  const edges = links.map(([source, target]) => `n${source} ${directed ? '->' : '--'} n${target}`);
  return [
    `${directed ? 'digraph' : 'graph'} {`,
    'node [shape=box fontname="Times-Roman"]',
    ...nodes,
    ...edges,
    '}\n',
  ].join('\n');
}

/** A random tree with further edges, all from earlier nodes to later ones at most `reach` on. */
export function sparseLinks(
  nodeCount: number,
  edgeCount: number,
  random: Random,
  reach: number = nodeCount,
): Link[] {
  const earlierThan = (node: number): number => node - 1 - random.below(Math.min(node, reach));
  const links = new Map<number, Link>();
  const link = (target: number): void => {
    const source = earlierThan(target);
    links.set(source * nodeCount + target, [source, target]);
  };
  for (let node = 1; node < nodeCount; node++) link(node);
  for (let tries = 0; links.size < edgeCount && tries < 10 * edgeCount; tries++)
    link(1 + random.below(nodeCount - 1));
  return [...links.values()];
}

/** A square grid that keeps each edge with the given probability. */
export function gridLinks(side: number, keep: number, random: Random): Link[] {
  const links: Link[] = [];
  for (let node = 0; node < side * side; node++) {
    if (node % side > 0 && random.next() < keep) links.push([node - 1, node]);
    if (node >= side && random.next() < keep) links.push([node - side, node]);
  }
  return links;
}

/** Each new node joins an end of a random edge, so that the rich grow richer; every fifth joins two. */
function hubLinks(nodeCount: number, random: Random): Link[] {
  const links: Link[] = [[0, 1]];
  for (let node = 2; node < nodeCount; node++) {
    const [first, second] = [0, 1].map(() => links[random.below(links.length)][random.below(2)]);
    links.push([first, node]);
    if (node % 5 === 0 && second !== first) links.push([second, node]);
  }
  return links;
}

/** Components of 1 to 20 nodes. */
function islandLinks(nodeCount: number, random: Random): Link[] {
  const links: Link[] = [];
  for (let first = 0; first < nodeCount;) {
    const size = Math.min(1 + random.below(20), nodeCount - first);
    for (const [a, b] of size > 1 ? sparseLinks(size, 1.1 * size, random) : [])
      links.push([first + a, first + b]);
    first += size;
  }
  return links;
}

/** A random tree, and for one node in ten an edge from the node before it among its cousins. */
function treeLinks(nodeCount: number, random: Random): Link[] {
  const links: Link[] = [];
  for (let node = 1, parent = 0; node < nodeCount; node++) {
    const isNewFamily = node > 1 && parent < node - 1 && random.next() < 0.4;
    if (isNewFamily) parent++;
    links.push([parent, node]);
    if (isNewFamily && parent < node - 1 && random.next() < 0.25) links.push([node - 1, node]);
  }
  return links;
}

/** Kinds of graph with 1 to 1.8 edges a node, at any size. */
export const SPARSE_KINDS = {
  tree: treeLinks,
  mesh: (nodeCount: number, random: Random): Link[] =>
    gridLinks(Math.ceil(Math.sqrt(nodeCount)), 0.85, random).filter(([, last]) => last < nodeCount),
  random: (nodeCount: number, random: Random): Link[] => sparseLinks(nodeCount, 1.3 * nodeCount, random),
  chain: (nodeCount: number, random: Random): Link[] => sparseLinks(nodeCount, 1.3 * nodeCount, random, 40),
  hubs: hubLinks,
  islands: islandLinks,
};

export type SparseKind = keyof typeof SPARSE_KINDS;
