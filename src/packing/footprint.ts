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
  const labels = [...nodes.flatMap((node) => node.outsideLabel ?? []), ...edges.flatMap(labelsOf)];
  const boxes = [...nodes, ...labels.filter((label) => label.placed)];
  const routes = edges.map(
    ({ route, source, target }): Route =>
      route ?? { curve: 'polyline', points: [nodes[source], nodes[target]] },
  );
  const bounds = emptyBounds();
  for (const box of boxes) extendByBox(bounds, box);
  for (const route of routes) extendByRoute(bounds, route);
  return { boxes, routes, bounds };
}
