// The tables about degrees: by node, by category and by frequency.
import { append } from '../../model/lists';
import { ranked, type Network } from './network';
import { compareText, tableOf, type Cell, type Table } from './table';

/** A node may be in several categories. A comma is no separator, because names hold it too often. */
const CATEGORY_SEPARATOR = /[;|]/;

export function degreeTable({ nodes, degrees, hasArcs }: Network, category?: string): Table {
  const hasLabels = nodes.some(({ id, label }) => label.text !== id && label.text !== '');
  const columns: [name: string, cellOf: (node: number) => Cell][] = [['Node', (i) => nodes[i].id]];
  if (hasLabels) columns.push(['Label', (i) => nodes[i].label.text]);
  if (hasArcs) columns.push(['In', (i) => degrees.in[i]], ['Out', (i) => degrees.out[i]]);
  columns.push(['Degree', (i) => degrees.total[i]]);
  if (category !== undefined) columns.push([category, (i) => nodes[i].attributes.get(category) ?? null]);
  return tableOf(
    columns.map(([name]) => name),
    ranked(degrees.total).map((i) => ({ cells: columns.map(([, cellOf]) => cellOf(i)), members: [i] })),
  );
}

/**
 * Few nodes of a disruption network have arcs out, so the median of all is mostly 0. The median of those that have
 * any is therefore given too. Nodes without the attribute make up the last row, which has no name.
 */
export function categoryTable(network: Network, category: string): Table {
  const { degrees, hasArcs } = network;
  const lines = [...membersByCategory(network, category)].map(([name, members]) => {
    const of = (kind: keyof typeof degrees): number[] => members.map((i) => degrees[kind][i]);
    const sending = of('out').filter(Boolean);
    const directed = [median(of('in')), median(of('out')), sending.length, median(sending)];
    const middle = median(of('total')) ?? 0;
    return {
      name,
      middle,
      members,
      cells: [name || null, members.length, middle, ...(hasArcs ? directed : [])],
    };
  });
  lines.sort(
    (a, b) => Number(!a.name) - Number(!b.name) || b.middle - a.middle || compareText(a.name, b.name),
  );
  const directed = ['Median in', 'Median out', 'Sources', 'Median out of sources'];
  return tableOf([category, 'Nodes', 'Median degree', ...(hasArcs ? directed : [])], lines);
}

/** A row stands for the nodes that any of its cells counts. */
export function distributionTable({ degrees, hasArcs }: Network): Table {
  const kinds = hasArcs ? [degrees.total, degrees.in, degrees.out] : [degrees.total];
  const groups = kinds.map((kind) => {
    const byDegree = new Map<number, number[]>();
    kind.forEach((degree, node) => append(byDegree, degree, node));
    return byDegree;
  });
  const occurring = [...new Set(groups.flatMap((byDegree) => [...byDegree.keys()]))].sort((a, b) => a - b);
  const lines = occurring.map((degree) => {
    const lists = groups.map((byDegree) => byDegree.get(degree) ?? []);
    return { cells: [degree, ...lists.map(({ length }) => length)], members: [...new Set(lists.flat())] };
  });
  return tableOf(
    ['Degree', 'Nodes', ...(hasArcs ? ['Nodes by in-degree', 'Nodes by out-degree'] : [])],
    lines,
  );
}

function membersByCategory({ nodes }: Network, category: string): Map<string, number[]> {
  const members = new Map<string, number[]>();
  nodes.forEach(({ attributes }, i) => {
    const names = (attributes.get(category) ?? '')
      .split(CATEGORY_SEPARATOR)
      .map((name) => name.trim())
      .filter(Boolean);
    for (const name of names.length > 0 ? new Set(names) : ['']) append(members, name, i);
  });
  return members;
}

function median(values: readonly number[]): number | null {
  const sorted = Int32Array.from(values).sort();
  const { length } = sorted;
  return length > 0 ? (sorted[(length - 1) >> 1] + sorted[length >> 1]) / 2 : null;
}
