// The one statement of what makes a drawing valid, in every style and after every edit.
import { BoxIndex } from '../model/box-index';
import {
  EDGE_LABEL_SLOTS,
  type Drawing,
  type DrawnEdge,
  type DrawnLabel,
  type DrawnNode,
  type Pair,
} from '../model/drawing';
import { boundsOf, boxContains, boxesOverlap, segmentHitsBox, type Box, type Point } from '../model/geometry';
import { segmentEntersOutline, type Outlined } from '../model/outline';
import { outlineOf } from '../render/measure';
import { segmentsOf } from './segments';

export type ViolationKind =
  | 'malformed'
  | 'overlap'
  | 'outside group'
  | 'loose end'
  | 'edge through node'
  | 'covered label'
  | 'outside drawing';

export interface Violation {
  kind: ViolationKind;
  message: string;
}

/** Coordinates are rounded, and curves are flattened to be checked. */
const BOX_SLACK = 0.1;
const LINE_SLACK = 1;
const END_SLACK = 3;

type Report = (kind: ViolationKind, message: string) => void;

interface OwnedLabel {
  box: DrawnLabel;
  owner: DrawnNode | DrawnEdge;
}

/** What the file itself fixes is exempt, as is what cannot be seen. Straight edges are not routed, so they may cross anything. */
export function checkDrawing(drawing: Drawing): Violation[] {
  const violations = new Map<string, Violation>();
  const report: Report = (kind, message) => violations.set(message, { kind, message });
  const byId = new Map(drawing.nodes.map((node) => [node.id, node]));
  checkForm(drawing, byId, report);
  if (violations.size > 0) return [...violations.values()];

  const labels = labelsIn(drawing);
  const shapes = new BoxIndex(drawing.nodes.filter(isSolid).map(outlined), (node) => boundsOf(node));
  const labelIndex = new BoxIndex(labels, ({ box }) => boundsOf(box));
  checkBoxes(drawing, byId, report);
  checkEnds(drawing, byId, report);
  checkLabels(labels, labelIndex, shapes, report);
  if (drawing.edgeStyle !== 'straight') checkLines(drawing, byId, labelIndex, shapes, report);
  checkExtent(drawing, labels, report);
  return [...violations.values()];
}

function checkForm(
  { nodes, edges, width, height }: Drawing,
  byId: ReadonlyMap<string, DrawnNode>,
  report: Report,
): void {
  const areFinite = (numbers: readonly number[]): boolean => numbers.every(Number.isFinite);
  if (!areFinite([width, height])) report('malformed', 'the drawing has no size');
  if (byId.size < nodes.length) report('malformed', 'two nodes have one id');
  if (new Set(edges.map((edge) => edge.id)).size < edges.length) report('malformed', 'two edges have one id');
  for (const node of nodes) {
    if (!areFinite([node.x, node.y, node.width, node.height]))
      report('malformed', `node ${node.id} has no place`);
    if (node.parent !== undefined && !byId.get(node.parent)?.group)
      report('malformed', `node ${node.id} is in no group`);
  }
  for (const { id, source, target, curve, points } of edges) {
    if (!byId.has(source) || !byId.has(target)) report('malformed', `edge ${id} ends at an unknown node`);
    const hasRightCount = points.length >= 2 && (curve === 'polyline' || points.length % 3 === 1);
    if (!hasRightCount || !points.every(areFinite)) report('malformed', `edge ${id} has no proper course`);
  }
}

function checkBoxes({ nodes }: Drawing, byId: ReadonlyMap<string, DrawnNode>, report: Report): void {
  const index = new BoxIndex(nodes, (node) => boundsOf(node));
  for (const node of nodes) {
    const group = node.parent === undefined ? undefined : byId.get(node.parent);
    if (group && !(node.fixed && group.fixed) && !encloses(group, node)) {
      report('outside group', `${node.id} sticks out of ${group.id}`);
    }
    // With members inside their groups, it is enough that siblings are apart.
    for (const other of index.within(boundsOf(node))) {
      if (other.id <= node.id || other.parent !== node.parent || (node.fixed && other.fixed)) continue;
      if (boxesOverlap(node, other, -BOX_SLACK)) report('overlap', `${node.id} overlaps ${other.id}`);
    }
  }
}

function encloses(outer: Box, inner: Box, slack: number = BOX_SLACK): boolean {
  return (
    Math.abs(inner.x - outer.x) <= (outer.width - inner.width) / 2 + slack &&
    Math.abs(inner.y - outer.y) <= (outer.height - inner.height) / 2 + slack
  );
}

function checkEnds({ edges }: Drawing, byId: ReadonlyMap<string, DrawnNode>, report: Report): void {
  const touches = (id: string | undefined, [x, y]: Pair, orItsGroup: boolean): boolean => {
    const node = id === undefined ? undefined : byId.get(id);
    return (
      node !== undefined &&
      (boxContains(node, { x, y }, END_SLACK) || (orItsGroup && touches(node.parent, [x, y], true)))
    );
  };
  for (const { id, source, target, points, clipped = false, fixed, invisible } of edges) {
    if (fixed || invisible) continue;
    if (!touches(source, points[0], clipped) || !touches(target, points[points.length - 1], clipped)) {
      report('loose end', `edge ${id} does not reach its nodes`);
    }
  }
}

type Shape = DrawnNode & Outlined;

function isSolid(node: DrawnNode): boolean {
  return !node.group && !node.invisible && !node.support;
}

function outlined(node: DrawnNode): Shape {
  const label = { text: node.label, content: node.content, font: node.font };
  const spec = {
    id: node.id,
    shape: node.shape,
    label,
    look: node.look ?? {},
    attributes: new Map(),
    range: { start: 0, end: 0 },
  };
  return { ...node, outline: outlineOf(spec, node) };
}

function labelsIn({ nodes, edges }: Drawing): OwnedLabel[] {
  const owned = (owner: DrawnNode | DrawnEdge, box: DrawnLabel | undefined): OwnedLabel[] =>
    box && !owner.invisible && box.text.trim() !== '' ? [{ box, owner }] : [];
  return [
    ...nodes.flatMap((node) => owned(node, node.outsideLabel)),
    ...edges.flatMap((edge) => EDGE_LABEL_SLOTS.flatMap((slot) => owned(edge, edge[slot]))),
  ];
}

function checkLabels(
  labels: readonly OwnedLabel[],
  labelIndex: BoxIndex<OwnedLabel>,
  shapes: BoxIndex<Shape>,
  report: Report,
): void {
  for (const { box, owner } of labels) {
    for (const node of shapes.within(boundsOf(box))) {
      if (!(node.fixed && owner.fixed) && coversShape(box, node))
        report('covered label', `a label of ${owner.id} overlaps ${node.id}`);
    }
    for (const other of labelIndex.within(boundsOf(box))) {
      if (other.box === box || other.owner.id < owner.id || (owner.fixed && other.owner.fixed)) continue;
      if (boxesOverlap(box, other.box, -BOX_SLACK))
        report('covered label', `labels of ${owner.id} and ${other.owner.id} overlap`);
    }
  }
}

function coversShape(box: Box, node: Shape): boolean {
  const { left, top, right, bottom } = boundsOf(box);
  const corners: Point[] = [
    { x: left, y: top },
    { x: right, y: top },
    { x: right, y: bottom },
    { x: left, y: bottom },
  ];
  return (
    boxContains(box, node) ||
    corners.some((corner, i) => segmentEntersOutline(corner, corners[(i + 1) % 4], node, BOX_SLACK))
  );
}

function checkLines(
  drawing: Drawing,
  byId: ReadonlyMap<string, DrawnNode>,
  labels: BoxIndex<OwnedLabel>,
  shapes: BoxIndex<Shape>,
  report: Report,
): void {
  /** No route can avoid a node that the file puts on top of the edge's own end. */
  const coversAnEnd = (node: DrawnNode, edge: DrawnEdge): boolean =>
    [byId.get(edge.source), byId.get(edge.target)].some(
      (end) => end?.fixed && !end.group && boxesOverlap(node, end),
    );
  for (const { edge, from, to } of segmentsOf(drawing.edges)) {
    for (const node of shapes.along(from, to)) {
      if (
        node.id === edge.source ||
        node.id === edge.target ||
        !segmentEntersOutline(from, to, node, LINE_SLACK)
      )
        continue;
      if (!(node.fixed && (edge.fixed || coversAnEnd(node, edge))))
        report('edge through node', `edge ${edge.id} runs through ${node.id}`);
    }
    for (const { box, owner } of labels.along(from, to)) {
      if (owner === edge || (owner.fixed && edge.fixed) || !segmentHitsBox(from, to, box, -LINE_SLACK))
        continue;
      report('covered label', `edge ${edge.id} runs through a label of ${owner.id}`);
    }
  }
}

function checkExtent(drawing: Drawing, labels: readonly OwnedLabel[], report: Report): void {
  const { left = 0, top = 0, width, height } = drawing;
  const page = { x: left + width / 2, y: top + height / 2, width, height };
  for (const { box, owner } of [...drawing.nodes.map((node) => ({ box: node, owner: node })), ...labels]) {
    if (!encloses(page, box)) report('outside drawing', `${owner.id} lies outside the drawing`);
  }
  for (const { edge, to } of segmentsOf(drawing.edges)) {
    if (!boxContains(page, to)) report('outside drawing', `edge ${edge.id} leaves the drawing`);
  }
}
