// Draws the nodes apart until the whole picture has the proportions or the size that the file asks for.
import { hasMembers, labelsOf, shiftNode, type Diagram, type DiagramEdge } from '../model/diagram';
import { DRAWING_MARGIN } from '../model/drawing';
import { between, boundsOfPoints, boxOf, type Box, type Point, type Size } from '../model/geometry';
import type { Graph, LayoutHints } from '../model/graph';
import type { LayoutContext } from '../model/phases';
import type { Route } from '../model/route';
import { extendByRoute } from '../model/route-bounds';
import { carryRoutes, copyBoxes } from '../normalise/carry';
import { fitGroups } from '../normalise/groups';
import { footprintOf } from '../packing/footprint';
import { anchorOf, cutRoute, endNode, ENDS, isLoop } from '../routing/2-ends/ends';
import { routeEdges } from '../routing/router';
import { labelDiagram } from './labelling/label-diagram';
import { withTitle } from './to-drawing';

/** Less is not worth routing again for. */
const LEAST_FACTOR = 1.005;
/** Nodes that stand nearly in one line are not drawn out of it. */
const LEAST_SPAN = 8;

/** Needs a finished diagram, and leaves one. Nodes keep their sizes. Pins, constraints and a treemap forbid it. */
export function stretchDiagram(graph: Graph, diagram: Diagram, context: LayoutContext): void {
  const { stretch, tiling } = diagram.hints;
  const plain = diagram.nodes.filter((node) => !hasMembers(node));
  const isBound = diagram.constraints.length > 0 || plain.some((node) => node.pinned) || tiling === 'treemap';
  if (!stretch || isBound || plain.length < 2) return;
  const factor = factorsFor(graph, diagram, plain, stretch);
  if (Math.max(factor.x, factor.y) < LEAST_FACTOR) return;
  const before = copyBoxes(diagram);
  for (const node of plain) shiftNode(node, node.x * (factor.x - 1), node.y * (factor.y - 1));
  fitGroups(diagram);
  for (const edge of diagram.edges) {
    edge.route =
      context.edgeStyle === 'orthogonal' ? undefined : stretchedRoute(diagram, edge, before, factor);
    for (const label of labelsOf(edge)) label.placed = false;
  }
  carryRoutes(diagram, diagram.nodes, context.edgeStyle);
  labelDiagram(diagram, { ...context, edgeStyle: routeEdges(diagram, context) });
}

/** Only the span of the centres and routes grows, and the rim round that stays as it is. */
function factorsFor(
  graph: Graph,
  diagram: Diagram,
  plain: readonly Point[],
  stretch: NonNullable<LayoutHints['stretch']>,
): Point {
  const content = boxOf(withTitle(graph, footprintOf(diagram).bounds));
  const now = { width: content.width + 2 * DRAWING_MARGIN, height: content.height + 2 * DRAWING_MARGIN };
  const wanted = stretchedSize(now, stretch);
  const [centres, growing] = [boxOf(boundsOfPoints(plain)), boundsOfPoints(plain)];
  for (const edge of diagram.edges) if (edge.route && !isLoop(edge)) extendByRoute(growing, edge.route);
  const factor = (side: keyof Size): number =>
    centres[side] < LEAST_SPAN ? 1 : 1 + (wanted[side] - now[side]) / boxOf(growing)[side];
  return { x: factor('width'), y: factor('height') };
}

function stretchedSize(now: Size, { ratio, size }: NonNullable<LayoutHints['stretch']>): Size {
  const width = ratio ? Math.max(now.width, now.height / ratio) : now.width;
  const height = ratio ? width * ratio : now.height;
  const growth = size ? Math.max(1, Math.min(size.width / width, size.height / height)) : 1;
  return { width: width * growth, height: height * growth };
}

/** The stretched course clears the nodes as before. Its ends are led back to them. Undefined where the router does better. */
function stretchedRoute(
  diagram: Diagram,
  edge: DiagramEdge,
  before: readonly Box[],
  factor: Point,
): Route | undefined {
  const { route } = edge;
  const endsAtGroup = ENDS.some((end) => hasMembers(diagram.nodes[endNode(edge, end)]));
  if (!route || route.points.length < 3 || isLoop(edge) || endsAtGroup) return undefined;
  const points = route.points.map(({ x, y }) => ({ x: x * factor.x, y: y * factor.y }));
  for (const end of ENDS) {
    const [at, next] = end === 'source' ? [0, 1] : [points.length - 1, points.length - 2];
    const [node, old] = [diagram.nodes[edge[end]], before[edge[end]]];
    const onRim = { x: route.points[at].x + node.x - old.x, y: route.points[at].y + node.y - old.y };
    const tip = anchorOf(edge, end) ? onRim : between(node, onRim, 0.5);
    if (route.curve === 'bezier')
      points[next] = { x: points[next].x + tip.x - points[at].x, y: points[next].y + tip.y - points[at].y };
    points[at] = tip;
  }
  return cutRoute(diagram, edge, { curve: route.curve, points });
}
