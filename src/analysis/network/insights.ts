import { categoryTable, degreeTable, distributionTable } from './degrees';
import { hubTable } from './hubs';
import type { Network } from './network';
import { compareText, type Table, type TableName } from './table';
import { counted } from './wording';

export interface Insights {
  ids: string[];
  /** Such as `12 nodes, 30 edges`. */
  size: string;
  /** There is none of categories unless one of the nodes' attributes is named. */
  tables: Partial<Record<TableName, Table>>;
}

export function insightsOf(network: Network, category?: string): Insights {
  const { nodes, sources } = network;
  return {
    ids: nodes.map(({ id }) => id),
    size: `${counted(nodes.length, 'node')}, ${counted(sources.length, 'edge')}`,
    tables: {
      degrees: degreeTable(network, category),
      categories: category === undefined ? undefined : categoryTable(network, category),
      distribution: distributionTable(network),
      hubs: hubTable(network),
    },
  };
}

/** The names of the nodes' attributes, each with its number of different values; those with the fewest first. */
export function attributeVariety({ nodes }: Network): [name: string, values: number][] {
  const values = new Map<string, Set<string>>();
  for (const attributes of new Set(nodes.map((node) => node.attributes)))
    for (const [name, value] of attributes)
      values.set(name, (values.get(name) ?? new Set<string>()).add(value));
  return [...values]
    .map(([name, { size }]): [string, number] => [name, size])
    .sort((a, b) => a[1] - b[1] || compareText(a[0], b[0]));
}
