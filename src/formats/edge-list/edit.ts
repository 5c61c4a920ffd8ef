import { dsvFormat } from 'd3-dsv';
import { RefusedEdit, type EdgeEnd } from '../../model/edit';
import type { Graph, GraphEdge, GraphNode } from '../../model/graph';
import type { SourceText, TextEdit } from '../../model/source';
import { quoted } from '../builder';
import type { Deletion, NewNode, SourceEditor } from '../editor';
import type { Row } from '../matrix/sheet';
import { Columns } from '../network/columns';
import { edgeLabelNames } from '../network/labels';
import { insertion, lineEndOf, removals, replacement } from '../splice';
import { edgeTableIn, nodeIn, rangeOfRow } from './read';
import type { EdgeTable } from './table';

export function refusePaste(): never {
  throw new RefusedEdit(
    'A list of edges has no place for what nodes bring along. Paste its rows in the text.',
  );
}

/** A node has no place but the cells that name it, so its label is its id, and a row with one end holds a lone node. */
export class EdgeListEditor implements SourceEditor {
  readonly lacksGroups = true;
  private readonly table: EdgeTable;
  private readonly text: string;

  constructor(
    source: SourceText,
    private readonly graph: Graph,
  ) {
    this.table = edgeTableIn(source);
    this.text = source.text;
  }

  copiesFrom(): boolean {
    return false;
  }

  setParent(): never {
    throw new RefusedEdit('A list of edges has no place for groups.');
  }

  setLook(): never {
    throw new RefusedEdit('A list of edges has no place for a style. Export it as DOT or GraphML first.');
  }

  setDirection(): never {
    throw new RefusedEdit('A list of edges has no place for a direction.');
  }

  /** A node that loses its last edge gets a row of its own. */
  reconnect(edge: GraphEdge, end: EdgeEnd, node: GraphNode): TextEdit[] {
    const { rows, source, target } = this.table;
    const mentions = rows.flatMap((row) =>
      [source, target].filter((column) => nodeIn(row, column) === edge[end]),
    );
    const isLeftAlone = mentions.length === 1 && node.id !== edge[end];
    return [
      this.setCell(this.rowAt(edge), this.table[end], node.id),
      ...(isLeftAlone ? [this.append(this.rowOf(edge[end], ''))] : []),
    ];
  }

  reverse(edge: GraphEdge): TextEdit[] {
    const [row, { source, target }] = [this.rowAt(edge), this.table];
    return [this.setCell(row, source, edge.target), this.setCell(row, target, edge.source)];
  }

  addNode({ id, label = id }: NewNode): TextEdit[] {
    return [this.append(this.rowOf(this.freeName(label), ''))];
  }

  connect(source: GraphNode, target: GraphNode): TextEdit[] {
    return [this.append(this.rowOf(source.id, target.id))];
  }

  setNodeLabel({ id }: GraphNode, label: string): TextEdit[] {
    const name = this.freeName(label, id);
    const { rows, source, target } = this.table;
    return rows.flatMap((row) =>
      [source, target]
        .filter((column) => nodeIn(row, column) === id)
        .map((column) => this.setCell(row, column, name)),
    );
  }

  setEdgeLabel({ range }: GraphEdge, label: string): TextEdit[] {
    const { names, header, rows, sheet } = this.table;
    const row = rows.find(({ offsets }) => offsets[0] === range.start);
    const [name] = edgeLabelNames(new Columns([{ attributes: new Map(names.map((each) => [each, ''])) }]));
    if (row && name !== undefined) return [this.setCell(row, names.indexOf(name), label)];
    if (!row || !header) throw new RefusedEdit('Give the file a header with a column "label" first.');
    return [
      insertion(rangeOfRow(header).end, `${sheet.delimiter}label`),
      this.setCell(row, names.length, label),
    ];
  }

  /** A node that loses its last edge gets a row of its own. */
  delete({ nodes, edges }: Deletion): TextEdit[] {
    const [ids, starts] = [
      new Set(nodes.map((node) => node.id)),
      new Set(edges.map((edge) => edge.range.start)),
    ];
    const { rows, source, target } = this.table;
    const endsOf = (row: Row): string[] => [nodeIn(row, source), nodeIn(row, target)].filter(Boolean);
    const goes = (row: Row): boolean => starts.has(row.offsets[0]) || endsOf(row).some((id) => ids.has(id));
    const named = new Set([...ids, ...rows.filter((row) => !goes(row)).flatMap(endsOf)]);
    return rows.filter(goes).flatMap((row) => {
      const lone = endsOf(row).filter((id) => named.size < named.add(id).size);
      if (lone.length === 0) return removals(this.text, [rangeOfRow(row)]);
      return replacement(rangeOfRow(row), lone.map((id) => this.rowOf(id, '')).join(lineEndOf(this.text)));
    });
  }

  private rowAt({ range }: GraphEdge): Row {
    return this.table.rows.find(({ offsets }) => offsets[0] === range.start) as Row;
  }

  private rowOf(from: string, to: string): string {
    const { header, names, source, target, sheet } = this.table;
    const cells = Array.from({ length: header ? names.length : 2 }, () => '');
    [cells[source], cells[target]] = [from, to];
    return dsvFormat(sheet.delimiter).formatRow(cells);
  }

  private freeName(label: string, own?: string): string {
    const name = label.trim().normalize();
    if (name === '') throw new RefusedEdit('In a list of edges a node needs a name.');
    if (name !== own && this.graph.nodes.some((node) => node.id === name))
      throw new RefusedEdit(`The name ${quoted(name)} is taken.`);
    return name;
  }

  private append(row: string): TextEdit {
    const { rows, header, sheet } = this.table;
    const last = rows.at(-1) ?? header ?? sheet.rows[0];
    const { start, end } = rangeOfRow(last);
    // The table may have empty columns on its left.
    const lineStart = Math.max(...['\n', '\r'].map((mark) => this.text.lastIndexOf(mark, start - 1))) + 1;
    return insertion(end, lineEndOf(this.text) + this.text.slice(lineStart, start) + row);
  }

  private setCell(row: Row, column: number, value: string): TextEdit {
    const { delimiter } = this.table.sheet;
    const { cells, offsets } = row;
    const written = dsvFormat(delimiter).formatValue(value);
    if (column >= cells.length)
      return insertion(rangeOfRow(row).end, delimiter.repeat(column - cells.length + 1) + written);
    return replacement(
      { start: offsets[column], end: offsets[column + 1] - Number(column + 1 < cells.length) },
      written,
    );
  }
}
