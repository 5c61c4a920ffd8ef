import { boxContains, type Point } from '../../model/geometry';
import type { GraphEdge, GraphNode } from '../../model/graph';
import { exitPoint, isInsideOutline } from '../../model/outline';
import type { Route } from '../../model/route';
import { outlineOf } from '../../render/measure';
import { curveControlledBy, curveNear, curveThrough } from '../curves';
import { attributesOf, childOf, childrenOf, localName, type XmlElement } from './xml';
import { putEdgeLabels, type YedLabel } from './yed-labels';
import { labelsOf, penOf, pointOf } from './yed-values';

export type Ends = readonly [source: GraphNode, target: GraphNode];

/** yEd's arrows by their names in DOT. Where several map to one, the first is the one to write. */
export const ARROWS: ReadonlyMap<string, string> = new Map([
  ['none', 'none'],
  ['delta', 'normal'],
  ['standard', 'vee'],
  ['plain', 'vee'],
  ['short', 'vee'],
  ['white_delta', 'onormal'],
  ['diamond', 'diamond'],
  ['white_diamond', 'odiamond'],
  ['circle', 'dot'],
  ['transparent_circle', 'odot'],
  ['white_circle', 'odot'],
  ['t_shape', 'tee'],
  ['dash', 'nonetee'],
  ['skewed_dash', 'nonetee'],
  ['convex', 'icurve'],
  ['concave', 'curve'],
  ['white_delta_bar', 'onormaltee'],
  ['crows_foot_one', 'nonetee'],
  ['crows_foot_many', 'crow'],
  ['crows_foot_optional', 'noneodot'],
  ['crows_foot_one_optional', 'teeodot'],
  ['crows_foot_one_mandatory', 'teetee'],
  ['crows_foot_many_optional', 'crowodot'],
  ['crows_foot_many_mandatory', 'crowtee'],
]);

const CURVES: ReadonlyMap<string, (points: Point[]) => Route> = new Map([
  ['BezierEdge', curveControlledBy],
  ['QuadCurveEdge', curveNear],
  ['SplineEdge', curveThrough],
  ['ArcEdge', curveThrough],
]);

/** Gives the labels that the edge has in yEd. */
export function styleDesktopEdge(edge: GraphEdge, realizer: XmlElement | undefined, ends: Ends): YedLabel[] {
  const path = childOf(realizer, 'Path');
  const bends = childrenOf(path, 'Point').flatMap((point) => pointOf(point) ?? []);
  const points = courseOf(ends, [pointOf(path, 'sx', 'sy'), pointOf(path, 'tx', 'ty')], bends);
  if (!realizer) return [];
  if (points)
    edge.route = (bends.length > 0 && CURVES.get(localName(realizer))?.(points)) || {
      curve: 'polyline',
      points,
    };
  Object.assign(edge.look, penOf(childOf(realizer, 'LineStyle')));
  const arrows = childOf(realizer, 'Arrows');
  if (arrows)
    putArrows(
      edge,
      [attributesOf(arrows).source, attributesOf(arrows).target].map((name) => ARROWS.get(name ?? 'none')),
    );
  const visible = points && visibleEnds(points, ends);
  // An edge label's place is given from where the edge leaves its source.
  const labels = labelsOf(realizer, 'EdgeLabel', visible?.[0]);
  putEdgeLabels(edge, labels, visible);
  freeSlidLabel(edge, ends);
  return labels;
}

/** yEd's edges leave an image at its opaque pixels, not its box, so such a label may have slid onto the target. */
function freeSlidLabel(edge: GraphEdge, [{ look }, { position, width = 0, height = 0, group }]: Ends): void {
  if (!look.image || group || !position || !edge.labelPosition) return;
  if (boxContains({ ...position, width, height }, edge.labelPosition)) delete edge.labelPosition;
}

export function putArrows(
  edge: GraphEdge,
  [source = 'normal', target = 'normal']: readonly (string | undefined)[],
): void {
  if (source !== 'none') edge.look.sourceArrow = source;
  if (target !== (edge.directed ? 'normal' : 'none')) edge.look.targetArrow = target;
}

/** From port to port, which are given from the nodes' centres. None for a loop that the file leaves to the tool. */
export function courseOf(
  ends: Ends,
  ports: readonly (Point | undefined)[],
  bends: readonly Point[],
): Point[] | undefined {
  const [from, to] = ends.map(
    ({ position }, end) =>
      position && { x: position.x + (ports[end]?.x ?? 0), y: position.y + (ports[end]?.y ?? 0) },
  );
  return from && to && (ends[0] !== ends[1] || bends.length > 0) ? [from, ...bends, to] : undefined;
}

/** Where the course leaves the source and reaches the target. */
export function visibleEnds(points: readonly Point[], [source, target]: Ends): [Point, Point] {
  return [leavingPoint(points, source), leavingPoint(points.toReversed(), target)];
}

export function leavingPoint(points: readonly Point[], node: GraphNode): Point {
  const size = { width: node.width ?? 0, height: node.height ?? 0 };
  const outlined = { ...(node.position ?? points[0]), ...size, outline: outlineOf(node, size) };
  const outside = points.findIndex((point) => !isInsideOutline(outlined, point));
  return outside > 0 ? exitPoint(outlined, points[outside - 1], points[outside]) : points[0];
}
