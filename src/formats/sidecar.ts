// The file beside a graph that holds its hand arrangement. docs/sidecar.md describes the format.
import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import type { ArrangedEdge, ArrangedLabel, ArrangedNode, Arrangement, Folds } from '../model/arrangement';
import type { Constraint } from '../model/constraint';
import { EDGE_LABEL_SLOTS, type LayoutBasis } from '../model/drawing';
import { AXES } from '../model/geometry';
import { PART_STYLES, type Part } from '../model/parts';
import { SourceText } from '../model/source';
import { DIRECTIONS, EDGE_STYLES, isOneOf, STYLES, type EdgeStyle } from '../model/style';
import { jsonByLines } from './json-lines';
import {
  isEditLine,
  resolveLines,
  valuesOf,
  withEditLine,
  type EditLine,
  type Latest,
  type Lines,
} from './sidecar-merging/edit-lines';
import { withoutMisfits, type Sourced } from './sidecar-merging/misfits';

const FORMAT = 'graphwright-layout';
const VERSION = 2;
const NODE_FLAGS = ['placed', 'pinned', 'resized', 'grown', 'fixed', 'absent'] as const;
const EDGE_FLAGS = ['shaped', 'labelMoved', 'fixed'] as const;
/** Past this, coordinates lose the precision that the solver needs. */
const MAX_COORDINATE = 1e8;

type Layer = NonNullable<Folds['layer']>;

/** Each graph of a file that holds several has a sidecar of its own. */
export function sidecarName(fileName: string, graphIndex: number = 0): string {
  return graphIndex === 0 ? `${fileName}.layout.json` : `${fileName}.${graphIndex + 1}.layout.json`;
}

export function writeSidecar(arrangement: Arrangement): string {
  return jsonByLines(fieldsOf(arrangement));
}

/** The sidecar that follows `fileText`, which must be readable. It differs in as few lines as can be. */
export function updateSidecar(fileText: string, arrangement: Arrangement): string {
  const fields = fieldsOf(arrangement);
  const old = parseJson(fileText.replace(/^\uFEFF/, ''), (_, message) => {
    throw new Error(message);
  }) as Partial<typeof fields>;
  const frameOf = ({ version, style, edgeStyle, arranged }: typeof old): string =>
    JSON.stringify([version, style, edgeStyle, (arranged as LayoutBasis | undefined)?.direction]);
  const { nodes = [], edges = [] } = old;
  const picture = { nodes: fields.nodes, edges: fields.edges };
  const lines = frameOf(old) === frameOf(fields) && withEditLine({ nodes, edges }, picture);
  const text = jsonByLines({ ...fields, ...lines });
  return fileText.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text;
}

function fieldsOf(arrangement: Arrangement): Lines & Record<string, unknown> {
  const { style, edgeStyle, arranged, parts = [], folds } = arrangement;
  const { constraints, nodes, edges } = sortedLayer(arrangement);
  const styleOf = new Map(
    parts.flatMap((part) => part.nodes.map((id) => [id, part.parts ? 'organic' : part.style])),
  );
  const rulesOf = new Map(arranged?.edgeRules);
  const layer = folds?.layer && sortedLayer(folds.layer);
  return {
    format: FORMAT,
    version: VERSION,
    style,
    edgeStyle,
    merged: arrangement.isMerged || undefined,
    arranged: arranged && { ...arranged, edgeRules: undefined },
    folded: folds?.groups.toSorted(),
    opensClosed: folds?.opensClosed || undefined,
    onlyFolded: folds?.isOnlyEdit || undefined,
    constraints,
    nodes: nodes.map((node) => ({ ...node, style: styleOf.get(node.id) })),
    edges: edges.map((edge) => ({ ...edge, rules: rulesOf.get(edge.id) })),
    foldedConstraints: layer?.constraints,
    foldedNodes: layer?.nodes,
    foldedEdges: layer?.edges,
  };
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
  const { id, x, y, width, height, parent, outsideLabel } = node;
  const arranged: ArrangedNode = { id, x, y, width, height };
  if (parent !== undefined) arranged.parent = parent;
  for (const flag of NODE_FLAGS) if (node[flag] === true) arranged[flag] = true;
  if (outsideLabel) arranged.outsideLabel = arrangedLabel(outsideLabel);
  return arranged;
}

export function arrangedEdge(edge: ArrangedEdge): ArrangedEdge {
  const { id, source, target, curve, points } = edge;
  const arranged: ArrangedEdge = { id, source, target, curve, points };
  for (const flag of EDGE_FLAGS) if (edge[flag] === true) arranged[flag] = true;
  for (const slot of EDGE_LABEL_SLOTS) if (edge[slot]) arranged[slot] = arrangedLabel(edge[slot]);
  return arranged;
}

function arrangedLabel({ x, y, width, height }: ArrangedLabel): ArrangedLabel {
  return width === undefined ? { x, y } : { x, y, width, height };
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
  if (root.version !== 1 && root.version !== VERSION) {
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
  if (listOf('nodes', isNodeLine).some(isEditLine)) {
    const lines = { nodes: listOf('nodes', isNodeLine), edges: listOf('edges', isEdge, root.edges ?? []) };
    Object.assign(root, pictureOf(lines, root.edgeStyle as EdgeStyle | undefined));
  }
  const layerOf = (nodes: string, edges: string, constraints: string): Layer => ({
    nodes: (root.version === 1 ? placedByHand(listOf(nodes, isNode)) : listOf(nodes, isNode)).map(
      arrangedNode,
    ),
    edges: listOf(edges, isEdge, root[edges] ?? []).map(arrangedEdge),
    constraints: listOf(constraints, isConstraint, root[constraints] ?? []),
  });
  const groups = listOf('folded', isText, root.folded ?? []);
  const layer =
    root.foldedNodes === undefined ? undefined : layerOf('foldedNodes', 'foldedEdges', 'foldedConstraints');
  const [opensClosed, isOnlyEdit] = [root.opensClosed === true, root.onlyFolded === true];
  const { style, edgeStyle, arranged } = root;
  const edgeRules = listOf<ArrangedEdge & { rules?: unknown }>('edges', isEdge, root.edges ?? []).flatMap(
    ({ id, rules }): [string, string][] => (isText(rules) ? [[id, rules]] : []),
  );
  const parts = partsOf(listOf('nodes', isNode));
  return {
    style: isOneOf(STYLES, style) ? style : damaged('style'),
    edgeStyle: edgeStyle === undefined || isOneOf(EDGE_STYLES, edgeStyle) ? edgeStyle : damaged('edgeStyle'),
    ...(arranged !== undefined && {
      arranged: { ...(isBasis(arranged) ? arranged : damaged('arranged')), edgeRules },
    }),
    ...(root.merged === true && { isMerged: true }),
    ...(parts.length > 0 && { parts }),
    ...layerOf('nodes', 'edges', 'constraints'),
    ...((groups.length > 0 || opensClosed) && { folds: { groups, layer, opensClosed, isOnlyEdit } }),
  };
}

function pictureOf(lines: Lines, edgeStyle?: EdgeStyle): Lines & { merged?: true } {
  const { nodes, edges, isMerged } = resolveLines(lines);
  if (!isMerged) return { nodes: valuesOf(nodes), edges: valuesOf(edges) };
  const sourced = <T>(latest: Map<string, Latest<T>>): Sourced<T>[] =>
    [...latest.values()].flatMap(({ value, origin }) => (value ? { value, origin } : []));
  return { ...withoutMisfits(sourced(nodes), sourced(edges), edgeStyle), merged: true };
}

/** Version 1 does not say which nodes the hand placed, so all count. It also remembered half-typed names. */
function placedByHand(nodes: readonly ArrangedNode[]): ArrangedNode[] {
  const names = nodes.flatMap(({ id, absent }) => (absent ? [] : id));
  return nodes.map((node) => ({
    ...node,
    placed: !node.absent || !names.some((name) => name.startsWith(node.id)),
  }));
}

/** One part for each style that auto chose, with all the nodes in it. */
function partsOf(nodes: readonly (ArrangedNode & { style?: unknown })[]): Part[] {
  return PART_STYLES.map((style) => ({
    style,
    nodes: nodes.flatMap((node) => (node.style === style ? node.id : [])),
  })).filter((part) => part.nodes.length > 0);
}

function isBasis(value: unknown): value is LayoutBasis {
  if (!isRecord(value)) return false;
  const { direction = 'down', nodeGap = 0, layerGap = 0, edges = 'spline', rules = '' } = value;
  return (
    isOneOf(EDGE_STYLES, edges) &&
    isOneOf(DIRECTIONS, direction) &&
    [nodeGap, layerGap].every((gap) => isCoordinate(gap) && gap >= 0) &&
    isText(rules)
  );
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
    isText(value.parent ?? '') &&
    isPoint(value) &&
    [value.width, value.height].every((side) => isCoordinate(side) && side >= 0) &&
    (value.outsideLabel === undefined || isPoint(value.outsideLabel))
  );
}

function isNodeLine(value: unknown): value is ArrangedNode | EditLine {
  const isEntry = (entry: unknown, isItem: (item: unknown) => boolean): boolean =>
    isRecord(entry) &&
    isCoordinate(entry.hand ?? 0) &&
    (entry.ends === undefined || (isListOf(entry.ends, isCoordinate) && entry.ends.length === 4)) &&
    ('gone' in entry ? isText(entry.id) : isItem(entry));
  if (!isNode(value)) return false;
  return (
    !isEditLine(value) ||
    (isCoordinate(value.edit) &&
      isListOf(value.nodes, (node) => isEntry(node, isNode)) &&
      isListOf(value.edges, (edge) => isEntry(edge, isEdge)))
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
