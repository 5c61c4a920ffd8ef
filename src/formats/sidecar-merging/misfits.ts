// The parts of a merged picture come from different pictures. Those that do not fit together are left to the layout,
// which routes an edge that is missing, draws a group that is missing round its members, and makes room for a node
// that has no size yet.
import type { ArrangedEdge, ArrangedLabel, ArrangedNode, Arrangement } from '../../model/arrangement';
import { BoxIndex } from '../../model/box-index';
import { EDGE_LABEL_SLOTS, routeOf, type Pair } from '../../model/drawing';
import { equal } from '../../model/equal';
import { boundsOf, boxesOverlap, segmentHitsBox, type Box, type Point } from '../../model/geometry';
import { flatten } from '../../model/route';
import type { EdgeStyle } from '../../model/style';

/** Stored boxes are rounded. */
const SLACK = 0.1;

/** The centres of an edge's source and target, for which its route was made. */
export type Ends = [x: number, y: number, x: number, y: number];

/** Parts of one `origin` are known to fit each other. */
export interface Sourced<T> {
  value: T;
  origin: unknown;
}

interface Obstacle extends Box {
  owner: Sourced<ArrangedNode> | Sourced<ArrangedEdge>;
}

export function endsOf(edge: ArrangedEdge, nodes: ReadonlyMap<string, Point>): Ends | undefined {
  const [source, target] = [nodes.get(edge.source), nodes.get(edge.target)];
  return source && target && [source.x, source.y, target.x, target.y];
}

export function withoutMisfits(
  nodes: readonly Sourced<ArrangedNode>[],
  edges: readonly Sourced<ArrangedEdge & { ends?: Ends }>[],
  edgeStyle?: EdgeStyle,
): Pick<Arrangement, 'nodes' | 'edges'> {
  const byId = new Map(nodes.map(({ value }) => [value.id, value]));
  const attached = edges.flatMap(({ value, origin }): Sourced<ArrangedEdge>[] => {
    const [then, now] = [value.ends, endsOf(value, byId)];
    if (equal(then, now)) return [{ value, origin }];
    return then && now && isByHand(value) ? [{ value: followingEnds(value, then, now), origin: value }] : [];
  });
  const present = nodes.filter(({ value }) => !value.absent);
  const groups = new Set(present.map(({ value }) => value.parent));
  const misfits = new Set([
    ...overlapping(present, byId),
    ...obstructed(
      present.filter(({ value }) => !groups.has(value.id)),
      attached,
      edgeStyle,
    ),
  ]);
  const anew = (node: ArrangedNode): ArrangedNode[] =>
    groups.has(node.id) && !node.resized ? [] : [node.resized ? node : { ...node, width: 0, height: 0 }];
  // A size that the hand set must stay, so such a node is marked by the loss of its edges.
  const isBare = (id: string): boolean => byId.get(id)?.resized === true && misfits.has(byId.get(id));
  return {
    nodes: nodes.flatMap(({ value }) => (misfits.has(value) ? anew(value) : value)),
    edges: attached
      .map(({ value }) => value)
      .filter((edge) => isByHand(edge) || !(misfits.has(edge) || isBare(edge.source) || isBare(edge.target))),
  };
}

function isByHand({ shaped, labelMoved }: ArrangedEdge): boolean {
  return shaped === true || labelMoved === true;
}

/** Nodes that overlap one of their own group, and members that stick out, with the groups round them. */
function overlapping(
  nodes: readonly Sourced<ArrangedNode>[],
  byId: ReadonlyMap<string, ArrangedNode>,
): Set<ArrangedNode | undefined> {
  const found = new Set<ArrangedNode | undefined>();
  const groupOf = ({ parent }: ArrangedNode): ArrangedNode | undefined =>
    parent === undefined ? undefined : byId.get(parent);
  const index = new BoxIndex(nodes, ({ value }) => boundsOf(value));
  for (const { value: node, origin } of nodes) {
    const group = groupOf(node);
    const meetsSibling = index
      .within(boundsOf(node))
      .some(
        (other) =>
          other.origin !== origin &&
          other.value.parent === node.parent &&
          boxesOverlap(node, other.value, -SLACK),
      );
    if (node.fixed || !(meetsSibling || (group && !encloses(group, node)))) continue;
    for (let at: ArrangedNode | undefined = node; at && !found.has(at); at = groupOf(at)) found.add(at);
  }
  // A group without a box is no change by itself.
  const lost = nodes.filter(({ value }) => value.parent !== undefined && found.has(groupOf(value)));
  for (const { value } of new Map(lost.map((member) => [member.value.parent, member])).values())
    found.add(value);
  return found;
}

function encloses(outer: Box, inner: Box): boolean {
  const [a, b] = [boundsOf(outer, SLACK), boundsOf(inner)];
  return a.left <= b.left && a.top <= b.top && a.right >= b.right && a.bottom >= b.bottom;
}

/** Edges whose line or labels meet a node or label. Where the hand set the edge, it is the other one that is named. */
function obstructed(
  nodes: readonly Sourced<ArrangedNode>[],
  edges: readonly Sourced<ArrangedEdge>[],
  edgeStyle?: EdgeStyle,
): (ArrangedNode | ArrangedEdge)[] {
  const boxes = (owner: Obstacle['owner'], all: (ArrangedLabel | undefined)[]): Obstacle[] =>
    all.flatMap((box) =>
      box ? { x: box.x, y: box.y, width: box.width ?? 0, height: box.height ?? 0, owner } : [],
    );
  const labelsOf = (edge: Sourced<ArrangedEdge>): Obstacle[] =>
    boxes(
      edge,
      EDGE_LABEL_SLOTS.map((slot) => edge.value[slot]),
    );
  const index = new BoxIndex(
    [
      ...nodes.flatMap((node) => boxes(node, [node.value, node.value.outsideLabel])),
      ...edges.flatMap(labelsOf),
    ],
    (box) => boundsOf(box),
  );
  return edges.flatMap((edge) => {
    const { value, origin } = edge;
    const line = edgeStyle === 'straight' || value.fixed ? [] : flatten(routeOf(value));
    const isEnd = ({ owner }: Obstacle): boolean => [value.source, value.target].includes(owner.value.id);
    const met = [
      ...line.slice(1).flatMap((to, i) => {
        const near = index.along(line[i], to);
        return near.filter((box) => !isEnd(box) && segmentHitsBox(line[i], to, box));
      }),
      ...labelsOf(edge).flatMap((label) => index.within(boundsOf(label, -SLACK))),
    ].filter(({ owner }) => owner.origin !== origin);
    return met.map(({ owner }) => (isByHand(value) ? owner.value : value));
  });
}

function followingEnds(edge: ArrangedEdge, then: Ends, now: Ends): ArrangedEdge {
  const shift = (axis: 0 | 1, share: number): number =>
    (1 - share) * (now[axis] - then[axis]) + share * (now[axis + 2] - then[axis + 2]);
  const last = edge.points.length - 1;
  const points = edge.points.map(([x, y], i): Pair => [x + shift(0, i / last), y + shift(1, i / last)]);
  const moved = { ...edge, points };
  for (const slot of EDGE_LABEL_SLOTS) {
    const label = edge[slot];
    if (label) moved[slot] = { ...label, x: label.x + shift(0, 0.5), y: label.y + shift(1, 0.5) };
  }
  return moved;
}
