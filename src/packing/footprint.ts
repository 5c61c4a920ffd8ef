import { labelsOf, type Diagram } from '../model/diagram';
import {
  emptyBounds,
  extendByBox,
  extendByPoint,
  type Bounds,
  type Box,
  type Point,
} from '../model/geometry';
import { flatten } from '../model/route';

/** All that a component covers. */
export interface Footprint {
  boxes: Box[];
  lines: Point[][];
  bounds: Bounds;
}

export function footprintOf(diagram: Diagram): Footprint {
  const { nodes, edges } = diagram;
  const labels = [...nodes.flatMap((node) => node.outsideLabel ?? []), ...edges.flatMap(labelsOf)];
  const boxes = [...nodes, ...labels.filter((label) => label.placed)];
  const lines = edges.map(({ route, source, target }) =>
    route ? flatten(route) : [nodes[source], nodes[target]],
  );
  const bounds = emptyBounds();
  for (const box of boxes) extendByBox(bounds, box);
  for (const line of lines) for (const { x, y } of line) extendByPoint(bounds, x, y);
  return { boxes, lines, bounds };
}
