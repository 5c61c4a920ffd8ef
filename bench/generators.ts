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
