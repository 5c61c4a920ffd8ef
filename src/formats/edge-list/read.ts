// A table with a row for each edge, as CSV, TSV or with spaces between its cells.
import type { Attributes, Graph } from '../../model/graph';
import { InputError, type SourceRange, type SourceText } from '../../model/source';
import { GraphBuilder, NO_ATTRIBUTES, plainEdge, plainNode } from '../builder';
import { errorAt, filledWidth, readSheet, type Row } from '../matrix/sheet';
import { styleFromAttributes } from '../network/style';
import { toBoolean } from '../values';
import { findEdgeTable, isMatrix, startsWithLoneEdge, type EdgeTable } from './table';

const A_MATRIX =
  'This is a matrix, not a list of edges. "Build Network from Matrix" and "graphwright network" make a graph of it. ' +
  'If its rows are edges, name two columns "source" and "target".';

export function edgeTableIn({ text }: SourceText): EdgeTable {
  const sheet = readSheet(text);
  if (sheet.rows.length === 0) throw new InputError('The file is empty.', 1, 1);
  const table = findEdgeTable(sheet);
  if (isMatrix(table)) throw errorAt(sheet, table.header ?? table.rows[0], 0, A_MATRIX);
  if (!table.header && !table.rows.some(({ cells }) => cells.length > 1))
    throw errorAt(
      sheet,
      sheet.rows[0],
      0,
      'An edge needs two columns. Put commas, semicolons or tabs between cells.',
    );
  return table;
}

export function rangeOfRow({ cells, offsets }: Row): SourceRange {
  return { start: offsets[0], end: offsets[cells.length] };
}

/** Composed, since a spreadsheet shows no difference between the two ways to write é. */
export function nodeIn({ cells }: Row, column: number): string {
  return cells[column]?.normalize() ?? '';
}

export function readEdgeList(source: SourceText): Graph {
  const table = edgeTableIn(source);
  const builder = new GraphBuilder(source, 'csv');
  for (const row of table.skipped) builder.warn('This line is no edge, and is skipped.', rangeOfRow(row));
  if (startsWithLoneEdge(table))
    builder.warn(
      'This row is drawn as an edge. If it is a header, name its first columns "source" and "target".',
      rangeOfRow(table.rows[0]),
    );
  const [idColumn, typeColumn, flagColumn] = ['id', 'type', 'directed'].map((wanted) =>
    table.names.findIndex((name) => name.toLowerCase() === wanted),
  );
  let hasDirected = table.rows.length === 0;
  for (const row of table.rows) {
    const range = rangeOfRow(row);
    const [from, to] = [table.source, table.target].map((column) => nodeIn(row, column));
    for (const id of [from, to])
      if (id && !builder.node(id)) builder.addNode(plainNode(id, NO_ATTRIBUTES, range));
    if (table.header && filledWidth(row) > table.names.length)
      builder.warn(
        'This row has more cells than the header. A cell with a delimiter in it needs quotes.',
        range,
      );
    if (!from && !to) builder.warn('An edge needs a source and a target. This one is not drawn.', range);
    const attributes = attributesIn(row, table);
    if (Boolean(from) !== Boolean(to) && attributes.size > 0)
      builder.warn('This row has only one end, so it is drawn as a node, without its other cells.', range);
    if (!from || !to) continue;
    const directed =
      toBoolean(row.cells[flagColumn]) ?? row.cells[typeColumn]?.toLowerCase() !== 'undirected';
    hasDirected ||= directed;
    const id = row.cells[idColumn] ?? '';
    builder.addEdge(plainEdge({ id, source: from, target: to, directed, attributes, range }));
  }
  const graph = builder.finish(hasDirected);
  styleFromAttributes(graph);
  return graph;
}

function attributesIn({ cells }: Row, { names, source, target }: EdgeTable): Attributes {
  const entries = cells.flatMap((cell, column): [string, string][] => {
    const name = names[column] ?? `column${column + 1}`;
    return cell && name && column !== source && column !== target
      ? [[name, /^[０-９．－]+$/.test(cell) ? cell.normalize('NFKC') : cell]]
      : [];
  });
  return entries.length > 0 ? new Map(entries) : NO_ATTRIBUTES;
}
