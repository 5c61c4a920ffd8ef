// The file beside a graph that holds its hand arrangement. docs/sidecar.md describes the format.
import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import type { ArrangedEdge, ArrangedNode, Arrangement, Folds } from '../model/arrangement';
import type { Constraint } from '../model/constraint';
import { EDGE_LABEL_SLOTS } from '../model/drawing';
import { AXES } from '../model/geometry';
import { SourceText } from '../model/source';
import { EDGE_STYLES, isOneOf, STYLES } from '../model/style';
import { jsonByLines } from './json-lines';

const FORMAT = 'graphwright-layout';
const VERSION = 1;
const NODE_FLAGS = ['pinned', 'resized', 'grown', 'fixed', 'absent'] as const;
const EDGE_FLAGS = ['shaped', 'fixed'] as const;
/** Past this, coordinates lose the precision that the solver needs. */
const MAX_COORDINATE = 1e8;

type Layer = NonNullable<Folds['layer']>;

/** Each graph of a file that holds several has a sidecar of its own. */
export function sidecarName(fileName: string, graphIndex: number = 0): string {
  return graphIndex === 0 ? `${fileName}.layout.json` : `${fileName}.${graphIndex + 1}.layout.json`;
}

/** Folds are in fields of their own, so a release that knows none draws the same file with all groups open. */
export function writeSidecar(arrangement: Arrangement): string {
  const { style, edgeStyle, folds } = arrangement;
  const layer = folds?.layer && sortedLayer(folds.layer);
  return jsonByLines({
    format: FORMAT,
    version: VERSION,
    style,
    edgeStyle,
    folded: folds?.groups.toSorted(),
    opensClosed: folds?.opensClosed || undefined,
    onlyFolded: folds?.isOnlyEdit || undefined,
    ...sortedLayer(arrangement),
    foldedConstraints: layer?.constraints,
    foldedNodes: layer?.nodes,
    foldedEdges: layer?.edges,
  });
}

function sortedLayer({ nodes, edges, constraints = [] }: Layer): Layer {
  const byId = (a: { id: string }, b: { id: string }): number => (a.id < b.id ? -1 : a.id > b.id ? 1 : 0);
  return {
    constraints,
    nodes: nodes.toSorted(byId).map(arrangedNode),
    edges: edges.toSorted(byId).map(arrangedEdge),
  };
}

/** Only the fields of an arrangement, in a fixed order. */
export function arrangedNode(node: ArrangedNode): ArrangedNode {
  const { id, x, y, width, height, outsideLabel } = node;
  const arranged: ArrangedNode = { id, x, y, width, height };
  for (const flag of NODE_FLAGS) if (node[flag] === true) arranged[flag] = true;
  if (outsideLabel) arranged.outsideLabel = { x: outsideLabel.x, y: outsideLabel.y };
  return arranged;
}

export function arrangedEdge(edge: ArrangedEdge): ArrangedEdge {
  const { id, source, target, curve, points } = edge;
  const arranged: ArrangedEdge = { id, source, target, curve, points };
  for (const flag of EDGE_FLAGS) if (edge[flag] === true) arranged[flag] = true;
  for (const slot of EDGE_LABEL_SLOTS) if (edge[slot]) arranged[slot] = { x: edge[slot].x, y: edge[slot].y };
  return arranged;
}

/** Throws an `InputError` if the text is damaged, unmerged or of a newer version: such a file must not be overwritten. */
export function readSidecar(fileText: string): Arrangement {
  const source = new SourceText(fileText.replace(/^\uFEFF/, ''));
  const failAt = (offset: number, message: string): never => {
    throw source.error(message, { start: Math.max(0, offset), end: Math.max(0, offset) });
  };
  const marker = source.text.search(/^(<{7}|={7}|>{7})/m);
  if (marker >= 0) failAt(marker, 'The layout file has unresolved merge conflicts.');
  const root = parseJson(source.text, failAt);
  if (!isRecord(root) || root.format !== FORMAT) return failAt(0, 'This is not a Graphwright layout file.');
  if (root.version !== VERSION) {
    const isNewer = typeof root.version === 'number' && root.version > VERSION;
    const message = isNewer
      ? `The layout file is of version ${String(root.version)}: update Graphwright to use it.`
      : 'The layout file has no valid version.';
    failAt(source.text.indexOf('"version"'), message);
  }
  const damaged = (field: string, value?: unknown): never => {
    const id = isRecord(value) ? source.text.indexOf(`"id":${JSON.stringify(value.id)}`) : -1;
    return failAt(
      id >= 0 ? id : source.text.indexOf(`"${field}"`),
      `The layout file is damaged in "${field}".`,
    );
  };
  const listOf = <T>(
    field: string,
    isItem: (value: unknown) => value is T,
    items: unknown = root[field],
  ): T[] =>
    Array.isArray(items)
      ? items.map((item: unknown) => (isItem(item) ? item : damaged(field, item)))
      : damaged(field);
  const layerOf = (nodes: string, edges: string, constraints: string): Layer => ({
    nodes: listOf(nodes, isNode).map(arrangedNode),
    edges: listOf(edges, isEdge, root[edges] ?? []).map(arrangedEdge),
    constraints: listOf(constraints, isConstraint, root[constraints] ?? []),
  });
  const groups = listOf('folded', isText, root.folded ?? []);
  const layer =
    root.foldedNodes === undefined ? undefined : layerOf('foldedNodes', 'foldedEdges', 'foldedConstraints');
  const [opensClosed, isOnlyEdit] = [root.opensClosed === true, root.onlyFolded === true];
  const { style, edgeStyle } = root;
  return {
    style: isOneOf(STYLES, style) ? style : damaged('style'),
    edgeStyle: edgeStyle === undefined || isOneOf(EDGE_STYLES, edgeStyle) ? edgeStyle : damaged('edgeStyle'),
    ...layerOf('nodes', 'edges', 'constraints'),
    ...((groups.length > 0 || opensClosed) && { folds: { groups, layer, opensClosed, isOnlyEdit } }),
  };
}

function parseJson(text: string, failAt: (offset: number, message: string) => never): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // The slower parser forgives the trailing commas that merges leave, and tells where anything worse is.
  }
  const errors: ParseError[] = [];
  let root: unknown;
  try {
    root = parse(text, errors, { allowTrailingComma: true });
  } catch {
    return failAt(0, 'The layout file is damaged: it is nested too deeply.');
  }
  const [first] = errors;
  return first
    ? failAt(
        first.offset,
        `The layout file is damaged: it is not valid JSON (${printParseErrorCode(first.error)}).`,
      )
    : root;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

function isCoordinate(value: unknown): value is number {
  return typeof value === 'number' && Math.abs(value) <= MAX_COORDINATE;
}

function isPoint(value: unknown): boolean {
  return isRecord(value) && isCoordinate(value.x) && isCoordinate(value.y);
}

function isListOf(value: unknown, isItem: (item: unknown) => boolean): value is unknown[] {
  return Array.isArray(value) && value.every(isItem);
}

function isText(value: unknown): value is string {
  return typeof value === 'string';
}

function isNode(value: unknown): value is ArrangedNode {
  return (
    isRecord(value) &&
    isText(value.id) &&
    isPoint(value) &&
    [value.width, value.height].every((side) => isCoordinate(side) && side >= 0) &&
    (value.outsideLabel === undefined || isPoint(value.outsideLabel))
  );
}

function isEdge(value: unknown): value is ArrangedEdge {
  return (
    isRecord(value) &&
    [value.id, value.source, value.target].every(isText) &&
    isListOf(value.points, (pair) => isListOf(pair, isCoordinate) && pair.length === 2) &&
    value.points.length >= 2 &&
    (value.curve === 'polyline' || (value.curve === 'bezier' && value.points.length % 3 === 1)) &&
    EDGE_LABEL_SLOTS.every((slot) => value[slot] === undefined || isPoint(value[slot]))
  );
}

function isConstraint(value: unknown): value is Constraint {
  if (!isRecord(value) || !isOneOf(AXES, value.axis) || !isListOf(value.nodes, isText)) return false;
  if (value.kind === 'align') return value.offsets === undefined || isListOf(value.offsets, isCoordinate);
  if (value.kind === 'distribute') return isCoordinate(value.gap);
  return (
    value.kind === 'order' && value.nodes.length === 2 && (value.gap === undefined || isCoordinate(value.gap))
  );
}
