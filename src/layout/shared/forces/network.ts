// A diagram as the force styles see it. Node indexes are the diagram's; a group is a point that its members are tied to.
import { DisjointSets } from '../../../graph/disjoint-sets';
import { hasMembers, isWithin, NO_NODE, type Diagram, type DiagramEdge } from '../../../model/diagram';
import { clamp } from '../../../model/geometry';
import { quantile } from '../../../model/lists';
import { pulse } from '../../../model/pulse';
import { isCompartment } from './options';
import { topologyOf, type IdealEdge, type Topology } from './topology';

/** All edges between two nodes. */
export interface Spring extends IdealEdge {
  /** The room between the borders that arrowheads need. */
  room: number;
  /** What the edges' labels need besides, when the spring lies flat and when it stands upright. */
  labelWidth: number;
  labelHeight: number;
  /** The file states the length. */
  exact: boolean;
  /** How many borders of groups it crosses. */
  nesting: number;
}

export interface Network extends Topology {
  readonly diagram: Diagram;
  /** The first links of the topology. The others only tie loose pieces together, so that it is connected. */
  readonly springs: readonly Spring[];
  /** Of the box round a node with its outside label and loops; zero for a group. */
  readonly halfWidth: Float64Array;
  readonly halfHeight: Float64Array;
  readonly leaves: readonly number[];
  /** Outer groups come first. */
  readonly groups: readonly number[];
  /** The top-level nodes, then the members of each group. */
  readonly families: readonly (readonly number[])[];
  /** Sibling compartments, in the order of the source. */
  readonly stacks: readonly (readonly number[])[];
  /** The least distance between boxes. */
  readonly gap: number;
  /** The visible length of an ordinary edge, and the distance between its ends' centres. */
  readonly span: number;
  readonly unit: number;
}

const MIN_GAP = 4;
const USUAL_GAP = 14;
const LOOP_REACH = 14;
const LABEL_MARGIN = 6;
const BARE_ROOM = 14;
/** An edge is longer by this share of the radius of each group that it leaves or enters. */
const DETOUR = 0.3;
/** Ties are shorter than the room that the pieces need: it is easier to part pieces than to gather them. */
const TIE_SHARE = 0.55;
const MAX_LENGTH = 1e5;

export function networkOf(diagram: Diagram): Network {
  const { nodes } = diagram;
  const indexes = nodes.map((_, i) => i);
  const leaves = indexes.filter((i) => !hasMembers(nodes[i]));
  const groups = indexes.filter((i) => hasMembers(nodes[i]));
  const { halfWidth, halfHeight } = halfSizes(diagram);
  const radius = halfWidth.map((half, i) => (half + halfHeight[i]) / 2);
  const usual = quantile(
    leaves.map((i) => radius[i]),
    0.5,
  );
  const gap = Math.max(MIN_GAP, diagram.hints.nodeGap ?? Math.min(0.6 * usual, USUAL_GAP));
  const span = Math.max(clamp(20 + usual, 28, 70), 1.5 * gap);
  const unit = span + 2 * usual;
  const families = [
    indexes.filter((i) => nodes[i].parent === NO_NODE),
    ...groups.map((group) => nodes[group].children),
  ];
  growGroupRadii(diagram, groups, radius, span);
  const springs = springsOf(diagram, radius, span);
  const ties = tiesOf(diagram, families, springs, radius, span);
  const topology = topologyOf(nodes.length, [...springs, ...ties]);
  const stacks = families
    .map((family) => family.filter((i) => isCompartment(nodes[i])))
    .filter((stack) => stack.length > 1);
  const sizes = { halfWidth, halfHeight, gap, span, unit };
  return { ...topology, ...sizes, diagram, springs, leaves, groups, families, stacks };
}

function halfSizes({ nodes, edges }: Diagram): Pick<Network, 'halfWidth' | 'halfHeight'> {
  const halfWidth = new Float64Array(nodes.length);
  const halfHeight = new Float64Array(nodes.length);
  nodes.forEach((node, i) => {
    if (hasMembers(node)) return;
    const label = node.outsideLabel;
    halfWidth[i] = Math.max(node.width, label?.width ?? 0) / 2;
    halfHeight[i] = (node.height + (label ? label.height + LABEL_MARGIN : 0)) / 2;
  });
  for (const { source, target, label } of edges) {
    if (source !== target || hasMembers(nodes[source])) continue;
    halfWidth[source] += (LOOP_REACH + (label?.width ?? 0)) / 2;
    halfHeight[source] = Math.max(halfHeight[source], (label?.height ?? 0) / 2);
  }
  return { halfWidth, halfHeight };
}

/** The radius of the disc that the nodes fill when they stand `span` apart. */
function radiusOfAll(members: readonly number[], radius: Float64Array, span: number): number {
  return Math.sqrt(members.reduce((area, i) => area + (radius[i] + span / 2) ** 2, 0)) - span / 2;
}

function growGroupRadii({ nodes }: Diagram, groups: number[], radius: Float64Array, span: number): void {
  for (const group of groups.toReversed()) {
    const { children, padding } = nodes[group];
    radius[group] =
      radiusOfAll(children, radius, span) + (padding.left + padding.right + padding.top + padding.bottom) / 4;
  }
}

function springsOf(diagram: Diagram, radius: Float64Array, span: number): Spring[] {
  const bundles = new Map<number, DiagramEdge[]>();
  for (const edge of diagram.edges) {
    pulse();
    const [low, high] = [Math.min(edge.source, edge.target), Math.max(edge.source, edge.target)];
    if (isWithin(diagram, high, low)) continue;
    const key = low * diagram.nodes.length + high;
    const bundle = bundles.get(key);
    if (bundle) bundle.push(edge);
    else bundles.set(key, [edge]);
  }
  return Array.from(bundles.values(), (bundle) => {
    pulse();
    const { source: from, target: to } = bundle[0];
    const needs = needsOf(bundle);
    const crossed = groupsBetween(diagram, from, to);
    const stated = bundle.find(({ spec }) => (spec.idealLength ?? 0) > 0)?.spec.idealLength;
    const visible = Math.max(span, needs.room + 0.7 * needs.labelWidth + 0.3 * needs.labelHeight);
    const detour = crossed.reduce((sum, group) => sum + DETOUR * Math.max(span / 2, radius[group] - span), 0);
    const length = stated ? clamp(stated, 1, MAX_LENGTH) : radius[from] + radius[to] + visible + detour;
    return { from, to, length, ...needs, exact: stated !== undefined, nesting: crossed.length };
  });
}

function needsOf(bundle: readonly DiagramEdge[]): Pick<Spring, 'room' | 'labelWidth' | 'labelHeight'> {
  let [room, labelWidth, labelHeight] = [0, 0, 0];
  for (const edge of bundle) {
    let [width, height] = [0, 0];
    for (const label of [edge.label ?? edge.outsideLabel, edge.sourceLabel, edge.targetLabel]) {
      if (!label) continue;
      width += label.width + LABEL_MARGIN;
      height += label.height + LABEL_MARGIN;
    }
    room = Math.max(room, BARE_ROOM + edge.sourceArrowLength + edge.targetArrowLength);
    labelWidth = Math.max(labelWidth, width);
    labelHeight += height;
  }
  // Parallel edges fan out, and need length to do so.
  return { room: room + 6 * Math.min(bundle.length - 1, 8), labelWidth, labelHeight };
}

/** The groups that hold one of the two nodes but not the other. Neither node lies within the other. */
function groupsBetween({ nodes }: Diagram, a: number, b: number): number[] {
  const crossed: number[] = [];
  for (let [p, q] = [nodes[a].parent, nodes[b].parent]; p !== q;) {
    crossed.push(Math.max(p, q));
    if (p > q) p = nodes[p].parent;
    else q = nodes[q].parent;
  }
  return crossed;
}

/** Ties each connected piece of a group to the group's point, and each piece of the top level to the largest. */
function tiesOf(
  diagram: Diagram,
  families: Network['families'],
  springs: readonly Spring[],
  radius: Float64Array,
  span: number,
): IdealEdge[] {
  const pieceOf = piecesOf(diagram, springs);
  const degree = new Int32Array(diagram.nodes.length);
  for (const { from, to } of springs) {
    degree[from]++;
    degree[to]++;
  }
  return families.flatMap((family) => {
    const members = new Map<number, number[]>();
    for (const node of family) {
      pulse();
      if (!members.has(pieceOf(node))) members.set(pieceOf(node), []);
      members.get(pieceOf(node))?.push(node);
    }
    const pieces = Array.from(members.values(), (piece) => ({
      centre: piece.reduce((a, b) => (degree[b] > degree[a] ? b : a)),
      radius: radiusOfAll(piece, radius, span) + span / 2,
    }));
    const whole = radiusOfAll(family, radius, span) + span / 2;
    const { parent } = diagram.nodes[family[0]];
    if (parent !== NO_NODE) {
      return pieces.map((piece) => ({
        from: parent,
        to: piece.centre,
        length: pieces.length === 1 ? span / 2 : TIE_SHARE * Math.max(piece.radius, 0.6 * whole),
      }));
    }
    const main = pieces.reduce((a, b) => (b.radius > a.radius ? b : a));
    return pieces
      .filter((piece) => piece !== main)
      .map((piece) => ({
        from: main.centre,
        to: piece.centre,
        length: TIE_SHARE * Math.max(main.radius + piece.radius, 0.6 * whole),
      }));
  });
}

/** Siblings are in one piece when edges between them, or between their members, connect them. */
function piecesOf({ nodes }: Diagram, springs: readonly Spring[]): (node: number) => number {
  const pieces = new DisjointSets(nodes.length);
  for (let { from, to } of springs) {
    while (nodes[from].parent !== nodes[to].parent) {
      if (nodes[from].parent > nodes[to].parent) from = nodes[from].parent;
      else to = nodes[to].parent;
    }
    pieces.join(from, to);
  }
  return (node) => pieces.find(node);
}

/** The least distance between the borders of a spring's ends, along the unit vector (ux, uy). */
export function roomAlong(spring: Spring, ux: number, uy: number): number {
  return spring.room + Math.abs(ux) * spring.labelWidth + Math.abs(uy) * spring.labelHeight;
}

/** How far the border of a box is from its centre along the unit vector (ux, uy). */
export function reachAlong(halfWidth: number, halfHeight: number, ux: number, uy: number): number {
  return Math.min(halfWidth / (Math.abs(ux) + 1e-9), halfHeight / (Math.abs(uy) + 1e-9));
}
