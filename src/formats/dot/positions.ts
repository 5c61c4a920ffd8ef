// Stored geometry: `pos`, `lp`, `xlp` and `bb`. DOT's y grows upwards, and ours downwards.
import { between, distance, nearestOnSegment, type Point } from '../../model/geometry';
import type { Graph, GraphEdge, GraphNode } from '../../model/graph';
import type { Route } from '../../model/route';
import { POINTS_PER_INCH, put, type Values } from './values';

const MAX_COORDINATE = 1e8;

/** Nodes that stand closer than this on average are taken to be placed in inches, not points. */
const MIN_SPACING_IN_POINTS = 12;

const MIN_INPUT_SCALE = 0.001;
const STRAIGHT_TOLERANCE = 0.01;

const OTHER_LABELS = [
  ['outsideLabel', 'xlp'],
  ['sourceLabel', 'tail_lp'],
  ['targetLabel', 'head_lp'],
] as const;

type ValuesOf = (element: GraphNode | GraphEdge | Graph) => Values;
type ToPoint = (pair: readonly number[]) => Point;

function numbersIn(text: string | undefined, least: number): number[] | undefined {
  const numbers = text
    ?.trim()
    .split(/\s*,\s*|\s+/, 4)
    .map(parseFloat);
  return numbers && numbers.length >= least && numbers.every((number) => Math.abs(number) <= MAX_COORDINATE)
    ? numbers
    : undefined;
}

/**
 * Takes the positions over where the style has a use for them, and makes the style `keep` where they are the
 * drawing. dot ignores `pos`, and neato starts from it.
 */
export function readPositions(graph: Graph, valuesOf: ValuesOf, wantsLayers: boolean): void {
  const { hints } = graph;
  if (hints.style !== undefined && !['keep', 'stress', 'organic'].includes(hints.style)) return;
  const plain = graph.nodes.filter((node) => !node.group);
  const placed = storedPositions(plain, valuesOf);
  if (placed.size === 0) return;
  const box = numbersIn(graph.attributes.get('bb'), 4);
  const pinned = new Set([...placed.keys()].filter((node) => isPinned(valuesOf(node))));
  // A laid-out file stays one when a few nodes are added to it.
  const mostlyPlaced =
    placed.size > plain.length / 2 || (box !== undefined && placed.size === plain.length / 2);
  if (hints.style === undefined ? mostlyPlaced : pinned.size === plain.length) hints.style = 'keep';
  if (hints.style === undefined && wantsLayers) return;
  const inPoints = box !== undefined || isInPoints(graph, [...placed.values()]);
  const unitsPerInch = inPoints ? POINTS_PER_INCH : inputScaleOf(valuesOf(graph));
  const scale = POINTS_PER_INCH / (unitsPerInch ?? 1);
  const top = box ? box[1] + box[3] : 0;
  const toPoint: ToPoint = ([x, y]) => ({ x: x * scale, y: top - y * scale });
  for (const [node, pair] of placed) node.position = toPoint(pair);
  for (const node of pinned) node.pinned = true;
  hints.positions = unitsPerInch !== undefined || pinned.size > 0 ? 'exact' : 'unscaled';
  if (inPoints && hints.style === 'keep') readOtherGeometry(graph, toPoint);
}

function storedPositions(nodes: readonly GraphNode[], valuesOf: ValuesOf): Map<GraphNode, number[]> {
  const placed = new Map<GraphNode, number[]>();
  for (const node of nodes) {
    const text = node.attributes.get('pos');
    if (!text) continue;
    const pair = numbersIn(text, 2);
    if (pair) placed.set(node, pair);
    else valuesOf(node).warn('pos', '"pos" takes two numbers, as in pos="1,2".');
  }
  return placed;
}

function isPinned(values: Values): boolean {
  return values.text('pos')?.includes('!') || values.flag('pin') === true;
}

/** In Graphviz, `inputscale=0` stands for points. */
function inputScaleOf(values: Values): number | undefined {
  const scale = values.number('inputscale');
  return scale === undefined ? undefined : Math.max(MIN_INPUT_SCALE, scale || POINTS_PER_INCH);
}

/** neato reads inches and `neato -n` points, and the file need not say which it is meant for. */
function isInPoints(graph: Graph, pairs: readonly number[][]): boolean {
  if (
    graph.attributes.get('layout')?.startsWith('nop') ||
    graph.edges.some((edge) => edge.attributes.get('pos'))
  )
    return true;
  if (
    graph.attributes.get('inputscale') ||
    /^\s*(?:neato|s?fdp)\s*$/i.test(graph.attributes.get('layout') ?? '')
  )
    return false;
  const extent = (axis: number): number =>
    pairs.reduce((most, pair) => Math.max(most, pair[axis]), -Infinity) -
    pairs.reduce((least, pair) => Math.min(least, pair[axis]), Infinity);
  return Math.max(extent(0), extent(1)) >= MIN_SPACING_IN_POINTS * Math.sqrt(pairs.length);
}

function readOtherGeometry(graph: Graph, toPoint: ToPoint): void {
  const pointIn = (text: string | undefined): Point | undefined => {
    const pair = numbersIn(text, 2);
    return pair && toPoint(pair);
  };
  for (const node of graph.nodes) {
    if (node.outsideLabel) put(node, 'outsideLabelPosition', pointIn(node.attributes.get('xlp')));
    const written = node.group ? node.attributes.get('bb') : undefined;
    const box = written === graph.attributes.get('bb') ? undefined : numbersIn(written, 4);
    if (!box) continue;
    const [from, to] = [toPoint(box), toPoint(box.slice(2))];
    node.position = between(from, to, 0.5);
    node.width = Math.abs(to.x - from.x);
    node.height = Math.abs(to.y - from.y);
  }
  for (const edge of graph.edges) {
    put(edge, 'route', routeIn(edge.attributes.get('pos') ?? '', pointIn));
    if (edge.label) put(edge, 'labelPosition', pointIn(edge.attributes.get('lp')));
    for (const [slot, name] of OTHER_LABELS) {
      const centre = edge[slot] && pointIn(edge.attributes.get(name));
      if (centre) edge.otherLabelPositions = { ...edge.otherLabelPositions, [slot]: centre };
    }
  }
}

/** `s,x,y e,x,y x,y x,y …`: the curve stops short of the arrow tips `s` and `e`, and our routes reach them. */
function routeIn(text: string, pointIn: (text: string) => Point | undefined): Route | undefined {
  const tips = new Map<string, Point>();
  const points: Point[] = [];
  for (const word of text.trim().split(/\s+/)) {
    const isTip = word.startsWith('s,') || word.startsWith('e,');
    const point = pointIn(isTip ? word.slice(2) : word);
    if (!point) return undefined;
    if (isTip) tips.set(word[0], point);
    else points.push(point);
  }
  // Several curves are the pieces of concentrated edges, which make sense only together.
  if (points.length < 4 || points.length % 3 !== 1 || text.includes(';')) return undefined;
  const [start, end] = [tips.get('s'), tips.get('e')];
  const isPolyline = points.every((point, index) => distance(point, points[3 * Math.round(index / 3)]) === 0);
  if (isPolyline)
    return {
      curve: 'polyline',
      points: withoutStraightCorners(
        [start ?? [], points.filter((_, index) => index % 3 === 0), end ?? []].flat(),
      ),
    };
  const last = points[points.length - 1];
  if (start) points.unshift(start, between(start, points[0], 1 / 3), between(start, points[0], 2 / 3));
  if (end) points.push(between(last, end, 1 / 3), between(last, end, 2 / 3), end);
  return { curve: 'bezier', points };
}

function withoutStraightCorners(points: readonly Point[]): Point[] {
  const corners = points.slice(0, 1);
  for (let index = 1; index < points.length; index++) {
    const [point, next] = [points[index], points.at(index + 1)];
    const onLine = next && nearestOnSegment(point, corners[corners.length - 1], next);
    if (!onLine || distance(point, onLine) > STRAIGHT_TOLERANCE) corners.push(point);
  }
  return corners;
}
