import { labelsOf, type Diagram } from '../model/diagram';
import { emptyBounds, extendByBox, type Bounds, type Box } from '../model/geometry';
import type { Route } from '../model/route';
import { extendByRoute } from '../model/route-bounds';

/** All that a component covers. */
export interface Footprint {
  boxes: Box[];
  routes: Route[];
  bounds: Bounds;
}

export function footprintOf(diagram: Diagram): Footprint {
  const { nodes, edges } = diagram;
  const boxes: Box[] = nodes.slice();
  nodes.forEach(({ outsideLabel }) => outsideLabel?.placed && boxes.push(outsideLabel));
  edges.forEach((edge) => labelsOf(edge).forEach((label) => label.placed && boxes.push(label)));
  const routes = edges.map(
    ({ route, source, target }): Route =>
      route ?? { curve: 'polyline', points: [nodes[source], nodes[target]] },
  );
  const bounds = emptyBounds();
  for (const box of boxes) extendByBox(bounds, box);
  for (const route of routes) extendByRoute(bounds, route);
  return { boxes, routes, bounds };
}
