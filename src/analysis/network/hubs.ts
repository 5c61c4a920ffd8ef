// What is left of a network's components when its hubs are taken away.
import { DisjointSets } from '../../graph/disjoint-sets';
import { append } from '../../model/lists';
import { ranked, type Network } from './network';
import { tableOf, type Line, type Table } from './table';

const PERCENTAGES = [1, 5, 10];
const COLUMNS = ['Hubs by', 'Top %', 'Removed', 'Largest', 'Second', 'Components', 'Isolated'];

/** A row stands for the largest component that is left. */
export function hubTable(network: Network): Table {
  const { degrees, nodes, hasArcs } = network;
  const rankings = hasArcs
    ? { degree: degrees.total, 'out-degree': degrees.out, 'in-degree': degrees.in }
    : { degree: degrees.total };
  const lines = Object.entries(rankings).flatMap(([name, kind]) => {
    // Where few nodes have arcs out, the top tenth would otherwise take in nodes that have none.
    const hubs = ranked(kind).filter((node) => kind[node] > 0);
    return PERCENTAGES.map((percent) =>
      lineWithout(hubs.slice(0, Math.ceil((nodes.length * percent) / 100)), network, name, percent),
    );
  });
  return tableOf(COLUMNS, [lineWithout([], network, 'none', 0), ...lines]);
}

/** Directions are ignored, and a node on its own is no component. */
function lineWithout(hubs: readonly number[], network: Network, ranking: string, percent: number): Line {
  const { nodes, sources, targets } = network;
  const isRemoved = new Uint8Array(nodes.length);
  for (const hub of hubs) isRemoved[hub] = 1;
  const sets = new DisjointSets(nodes.length);
  sources.forEach((source, i) => isRemoved[source] || isRemoved[targets[i]] || sets.join(source, targets[i]));
  const pieces = new Map<number, number[]>();
  isRemoved.forEach((removed, node) => removed || append(pieces, sets.find(node), node));
  const components = [...pieces.values()]
    .filter(({ length }) => length > 1)
    .sort((a, b) => b.length - a.length);
  const [largest = [], second = []] = components;
  const sizes = [largest.length, second.length, components.length, pieces.size - components.length];
  return { cells: [ranking, percent, hubs.length, ...sizes], members: largest };
}
