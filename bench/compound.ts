import type { Random } from '../src/model/random';

const DEPTH = 3;
const BRANCHING = 3;
const PRUNING = 0.33;
const EDGES_PER_NODE = 1.5;
const SHARE_ACROSS_GROUPS = 0.05;

/** A random nested graph as DOT, with the parameters of the CoSE paper's experiments. */
export function compoundDot(nodeCount: number, random: Random): string {
  const families = [{ depth: 1, inner: [] as number[], nodes: [] as number[] }];
  for (const family of families) {
    for (let branch = 0; branch < BRANCHING && family.depth < DEPTH; branch++) {
      if (random.next() < PRUNING) continue;
      family.inner.push(families.length);
      families.push({ depth: family.depth + 1, inner: [], nodes: [] });
    }
  }
  for (let node = 0; node < nodeCount; node++) families[node % families.length].nodes.push(node);
  const edges = new Set<string>();
  for (let tries = 0; edges.size < EDGES_PER_NODE * nodeCount && tries < 20 * nodeCount; tries++) {
    const a = random.below(nodeCount);
    const { nodes } = families[a % families.length];
    const b =
      random.next() < SHARE_ACROSS_GROUPS ? random.below(nodeCount) : nodes[random.below(nodes.length)];
    if (a !== b) edges.add(`n${Math.min(a, b)} -- n${Math.max(a, b)}`);
  }
  const contentOf = (family: number): string[] => [
    ...families[family].nodes.map((node) => `n${node}`),
    ...families[family].inner.flatMap((inner) => [`subgraph cluster_${inner} {`, ...contentOf(inner), '}']),
  ];
  return ['graph {', 'node [shape=box fontname="Times-Roman"]', ...contentOf(0), ...edges, '}\n'].join('\n');
}
