// A label is a place along its route, so it goes where that place goes.
import { labelsOf, type DiagramEdge, type LabelBox } from '../../model/diagram';
import { EDGE_LABEL_SLOTS } from '../../model/drawing';
import { clamp, distance, type Point, type Size } from '../../model/geometry';
import { flatten, nearestStation, polylineLength, stationAt, type Route } from '../../model/route';
import { advance, dot, normalOf, opposite, pointOf, widthAlong } from '../../model/vector';

/** The cosine of the turn up to which a label keeps its very offset from the line. */
const SAME_HEADING = 0.94;
const GAP = 3;

/** Puts the edge's labels where the `boxes`, in the order of `labelsOf`, stood along the route `before`. */
export function carryLabels(edge: DiagramEdge, before: Route, boxes: readonly LabelBox[]): void {
  const slots = EDGE_LABEL_SLOTS.filter((slot) => edge[slot]);
  if (slots.length === 0 || !edge.route) return;
  const [old, line] = [flatten(before), flatten(edge.route)];
  const [oldLength, length] = [polylineLength(old), polylineLength(line)];
  labelsOf(edge).forEach((label, i) => {
    const box = boxes[i];
    Object.assign(label, pointOf(box), { placed: box.placed });
    if (!box.placed || edge.route === before) return;
    const from = nearestStation(old, box);
    const along =
      slots[i] === 'sourceLabel'
        ? from.along
        : slots[i] === 'targetLabel'
          ? length - (oldLength - from.along)
          : (from.along * length) / (oldLength || 1);
    const to = stationAt(line, clamp(along, 0, length));
    const offset = { x: box.x - from.point.x, y: box.y - from.point.y };
    const side = dot(offset, normalOf(from.heading)) < 0 ? opposite(to.heading) : to.heading;
    const keepsOffset =
      edge.labelMoved ||
      dot(from.heading, to.heading) > SAME_HEADING ||
      distance(from.point, to.point) < 2 * GAP;
    Object.assign(
      label,
      keepsOffset ? advance(to.point, offset, 1) : beside(to.point, normalOf(side), label, GAP),
    );
  });
}

/** The centre of a box that lies `gap` off a line, and touches it near `point` rather than far along it. */
export function beside(point: Point, normal: Point, size: Size, gap: number): Point {
  const reach = widthAlong(size, normal) / 2;
  // Towards the corner that faces the line, the more the line is slanted.
  const lean = {
    x: (clamp(3 * normal.x, -1, 1) * size.width) / 2,
    y: (clamp(1.2 * normal.y, -1, 1) * size.height) / 2,
  };
  return advance({ x: point.x + lean.x, y: point.y + lean.y }, normal, reach - dot(lean, normal) + gap);
}
