// Attributes of nodes that come from a table, and those of a graph that can serve as categories.
import { attributeVariety } from '../../analysis/network/insights';
import type { Network } from '../../analysis/network/network';
import type { Attributes, Graph } from '../../model/graph';
import { decodeText } from '../decode';
import { isDotAttribute } from '../dot/attributes';
import { mention } from '../dot/messages';
import { provenMark, readNumber } from './numbers';
import { errorAt, readSheet } from './sheet';
import { findTable, type Column, type NamedTable } from './table';

/** By the ids of nodes. */
export type NodeAttributes = Map<string, Attributes>;

export interface Described {
  graph: Graph;
  /** The names of the attributes that came from a table. */
  added?: string[];
}

const NO_VALUE = /^(|#?N\/?A|n\/a|#[A-Z/0]+[!?])$/;
/** DOT's names that say what a node is, not how it looks. */
const DESCRIPTIVE = ['class', 'group'];

/** The first column names nodes, of which some must be among `ids`. Each other column is an attribute. */
export function readNodeAttributes(
  bytes: Uint8Array,
  fileName: string,
  ids: readonly string[],
): NodeAttributes {
  const table = findTable(readSheet(decodeText(bytes, fileName)), 'text');
  const named = new Set(table.rowNames);
  if (ids.length === 0 || ids.some((id) => named.has(id.normalize())))
    return attributesIn(table, table.columns);
  throw errorAt(table.sheet, table.rows[0], 0, `The first column names no node, such as ${mention(ids[0])}.`);
}

export function attributesIn(table: NamedTable, columns: readonly Column[]): NodeAttributes {
  const withCommas = new Set(columns.filter((column) => hasDecimalCommas(column, table)));
  const valueOf = (column: Column, text: string): string =>
    withCommas.has(column) && /[,.]/.test(text) ? String(readNumber(text, ',')) : text;
  const entries = table.rows.map(({ cells }, i) => {
    const given = columns.filter(({ cell }) => !NO_VALUE.test(cells[cell]));
    const values = given.map((column) => [column.name, valueOf(column, cells[column.cell])] as const);
    return [table.rowNames[i], new Map(values)] as const;
  });
  return new Map(entries);
}

/** Where commas part the cells, one within a cell more likely parts a list. */
function hasDecimalCommas({ cell }: Column, { sheet, rows }: NamedTable): boolean {
  const texts = rows.map(({ cells }) => cells[cell]).filter((text) => !NO_VALUE.test(text));
  return (
    sheet.delimiter !== ',' &&
    texts.every((text) => readNumber(text, ',') !== undefined) &&
    texts.some((text) => provenMark(text) === ',')
  );
}

export function withAttributeTable(graph: Graph, bytes: Uint8Array, fileName: string): Described {
  const added = readNodeAttributes(
    bytes,
    fileName,
    graph.nodes.map(({ id }) => id),
  );
  const nodes = graph.nodes.map((node) => {
    const more = added.get(node.id.normalize());
    return more ? { ...node, attributes: new Map([...node.attributes, ...more]) } : node;
  });
  const names = new Set([...added.values()].flatMap((attributes) => [...attributes.keys()]));
  return { graph: { ...graph, nodes }, added: [...names] };
}

/** The names of all attributes of the nodes, data before looks, and the one that is most like a category. */
export function categoriesOf(
  network: Network,
  preferred: readonly string[] = [],
): { names: string[]; likeliest?: string } {
  const all = attributeVariety(network);
  const isData = (name: string): boolean => !isDotAttribute(name) || DESCRIPTIVE.includes(name);
  const data = all.filter(([name]) => isData(name));
  const fitting = data
    .filter(([, values]) => values > 1 && values < network.nodes.length)
    .map(([name]) => name);
  const likeliest = fitting.find((name) => preferred.includes(name)) ?? fitting[0];
  return { names: [...data, ...all.filter(([name]) => !isData(name))].map(([name]) => name), likeliest };
}
