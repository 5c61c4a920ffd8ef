// Carries an edit of the folded picture over to the arrangement of the whole graph.
import type { ArrangedEdge, ArrangedNode, Arrangement } from '../../model/arrangement';
import { EDGE_LABEL_SLOTS, type Drawing, type DrawnNode, type Pair } from '../../model/drawing';
import { equal } from '../../model/equal';
import { between, distance, type Point } from '../../model/geometry';
import { sharesAlong } from '../../model/route';
import { mappedNode } from '../arrangement';
import { idsOf, withAncestors } from './derived';
import type { Shown } from './show';

const STILL: Point = { x: 0, y: 0 };

function minus(a: Point, b: Point): Point {
  return { x: a.x - b.x, y: a.y - b.y };
}

function plus(a: Point, b: Point): Point {
  const sum = (first: number, second: number): number => Math.round((first + second) * 100) / 100;
  return { x: sum(a.x, b.x), y: sum(a.y, b.y) };
}

function byId<T extends { id: string }>(items: readonly T[]): Map<string, T> {
  return new Map(items.map((item) => [item.id, item]));
}

/** Each node moves as far as it did in the picture, and members as far as their folded group. Unfolding clears any overlap. */
export function withMovesOf(whole: Arrangement, shown: Shown, before: Drawing, after: Drawing): Arrangement {
  const [was, is] = [byId(before.nodes), byId(after.nodes)];
  const shiftOf = shiftsOf(shown, was, is);
  const moved = whole.nodes.map((node) => {
    const now = shown.hiddenIn.has(node.id) ? undefined : is.get(node.id);
    const shifted = shiftedNode(node, shiftOf(node.id));
    const holder = is.get(shown.hiddenIn.get(node.id) ?? node.id);
    return withFlags(
      holder?.folded && holder.placed && shifted !== node ? { ...shifted, placed: true } : shifted,
      now,
      was.get(node.id),
    );
  });
  const nodes = [...moved, ...newcomers(moved, after)];
  const loose = looseGroups(shown, shiftOf);
  return {
    ...whole,
    nodes: nodes.filter((node) => !loose.has(node.id)),
    edges: carriedEdges({ ...whole, nodes }, shiftOf, before, after),
    constraints: carriedConstraints(whole, before, after),
  };
}

function shiftsOf(
  { whole, hiddenIn }: Shown,
  was: ReadonlyMap<string, DrawnNode>,
  is: ReadonlyMap<string, DrawnNode>,
): (id: string) => Point {
  // Members that the threshold hides go along too.
  const places = new Map(hiddenIn);
  for (const { id, parent } of whole.nodes) {
    const place = parent === undefined ? undefined : places.get(parent);
    if (place !== undefined) places.set(id, place);
  }
  return (id) => {
    const [from, to] = [was, is].map((nodes) => nodes.get(places.get(id) ?? id));
    return from && to ? minus(to, from) : STILL;
  };
}

function shiftedNode(node: ArrangedNode, shift: Point): ArrangedNode {
  return equal(shift, STILL) ? node : mappedNode(node, (point) => plus(point, shift));
}

function withFlags(node: ArrangedNode, now?: DrawnNode, before?: DrawnNode): ArrangedNode {
  if (!now || now.group || equal(now, before)) return node;
  const { width, height, placed, pinned, resized, grown, fixed } = now;
  return { ...node, width, height, placed, pinned, resized, grown, fixed };
}

/** Open groups whose members have not all moved alike. Without a place, they are drawn round their members anew. */
function looseGroups({ unfolded }: Shown, shiftOf: (id: string) => Point): Set<string> {
  const parents = unfolded.nodes.flatMap(({ id, parent }) =>
    parent !== undefined && distance(shiftOf(id), shiftOf(parent)) > 0.02 ? [parent] : [],
  );
  return withAncestors(unfolded, new Set(parents));
}

/** A node that was added while groups were folded keeps its place beside the nearest older one. */
function newcomers(whole: readonly ArrangedNode[], { nodes }: Drawing): ArrangedNode[] {
  const known = byId(whole);
  const leaves = nodes.filter((node) => !node.group);
  const older = leaves.filter(({ id }) => known.has(id));
  if (older.length === 0) return [];
  return leaves
    .filter(({ id, folded }) => !known.has(id) && !folded)
    .map((node) => {
      const near = older.reduce((a, b) => (distance(b, node) < distance(a, node) ? b : a));
      return shiftedNode(node, minus(known.get(near.id) ?? near, near));
    });
}

/** Edges follow their ends. One that was just shaped, or had its label moved, is taken from the picture. */
function carriedEdges(
  whole: Arrangement,
  shiftOf: (id: string) => Point,
  before: Drawing,
  after: Drawing,
): ArrangedEdge[] {
  const edges = new Map<string, ArrangedEdge>();
  for (const edge of whole.edges) {
    const [first, last] = [shiftOf(edge.source), shiftOf(edge.target)];
    if (distance(first, last) < 0.02) edges.set(edge.id, stretched(edge, first, first));
    else if (edge.shaped && whole.edgeStyle !== 'orthogonal')
      edges.set(edge.id, stretched(edge, first, last));
  }
  const [was, drawn, arranged] = [byId(before.edges), byId(after.nodes), byId(whole.nodes)];
  const offsetOf = (id: string): Point | undefined => {
    const [from, to] = [drawn.get(id), arranged.get(id)];
    return from && to && !from.folded ? minus(to, from) : undefined;
  };
  for (const edge of after.edges) {
    const [first, last] = [offsetOf(edge.source), offsetOf(edge.target)];
    if (!first || !last || equal(edge, was.get(edge.id))) continue;
    const mayStretch = edge.shaped === true && whole.edgeStyle !== 'orthogonal';
    if (mayStretch || distance(first, last) < 0.02) edges.set(edge.id, stretched(edge, first, last));
  }
  return [...edges.values()];
}

function stretched(edge: ArrangedEdge, first: Point, last: Point): ArrangedEdge {
  if (equal(first, STILL) && equal(last, STILL)) return edge;
  const points = edge.points.map(([x, y]) => ({ x, y }));
  const moved = sharesAlong(points).map((share, index) => plus(points[index], between(first, last, share)));
  const result: ArrangedEdge = { ...edge, points: moved.map(({ x, y }): Pair => [x, y]) };
  for (const slot of EDGE_LABEL_SLOTS)
    result[slot] = edge[slot] && plus(edge[slot], between(first, last, 0.5));
  return result;
}

/** A rule on a folded node holds only while that is folded. */
function carriedConstraints(whole: Arrangement, before: Drawing, after: Drawing): Arrangement['constraints'] {
  const folded = idsOf(after.nodes.filter((node) => node.folded));
  const [was, is] = [before.constraints ?? [], after.constraints ?? []];
  return [
    ...(whole.constraints ?? []).filter((rule) => ![...was, ...is].some((other) => equal(rule, other))),
    ...is.filter((rule) => !rule.nodes.some((id) => folded.has(id))),
  ];
}
