import { hasMembers, type Diagram, type DiagramEdge } from '../../../model/diagram';
import { boxContains, type Point } from '../../../model/geometry';
import { reversed, type Route } from '../../../model/route';
import { arrowLengthOf, endNode, type End } from '../../../routing/2-ends/ends';

/** Programs stop a route short of its node by a port, a pen's width, or an arrowhead that they draw themselves. */
const SLACK = 12;

/**
 * The stored route from source to target, if it gets that far. Of edges that were merged, a file may hold only a piece,
 * and of a node that was moved in the text, routes to where it was.
 */
export function routeThatReaches(diagram: Diagram, edge: DiagramEdge): Route | undefined {
  const { route } = edge.spec;
  if (!route) return undefined;
  const isAt = (end: End, point: Point): boolean =>
    [edge[end], endNode(edge, end)].some((index) => {
      const node = diagram.nodes[index];
      const { width = 0, height = 0 } = hasMembers(node) ? {} : node.spec;
      const box = { ...node, width: Math.max(width, node.width), height: Math.max(height, node.height) };
      return boxContains(box, point, Math.max(SLACK, arrowLengthOf(edge, end) + 2));
    });
  return [route, reversed(route)].find(
    ({ points }) => isAt('source', points[0]) && isAt('target', points[points.length - 1]),
  );
}
