import type { Diagram } from '../model/diagram';
import type { Point } from '../model/geometry';
import type { EdgeStyle } from '../model/style';
import { carryRoutes, copyBoxes } from './carry';
import { Normaliser, type NormaliseOptions } from './normaliser';

export interface Adjustment extends Pick<
  NormaliseOptions,
  'gap' | 'strict' | 'ordering' | 'held' | 'heldEdge'
> {
  /** How far plain nodes would like to move. */
  wishes?: ReadonlyMap<number, Point>;
  /** Draws all towards a point, by the factor. */
  contraction?: { centre: Point; factor: number };
  /** Sees the result before any route is given up, and may throw. */
  inspect?: (normaliser: Normaliser) => void;
}

/**
 * One Normalise of the whole diagram. Orthogonal edges take part as obstacles; other routes are carried along.
 * An edge that cannot follow is left without a route.
 */
export function normalise(
  diagram: Diagram,
  edgeStyle: EdgeStyle,
  { wishes, contraction, inspect, ...options }: Adjustment = {},
): void {
  const before = copyBoxes(diagram);
  // A node that travels far would drag its segments, and by them other nodes, so its edges are routed again.
  const stays = (node: number): boolean => !wishes?.has(node);
  const takesPart = (edge: number): boolean =>
    stays(diagram.edges[edge].source) && stays(diagram.edges[edge].target);
  const normaliser = new Normaliser(diagram, {
    ...options,
    repair: true,
    edges: edgeStyle === 'orthogonal' ? takesPart : undefined,
  });
  for (const [node, wish] of wishes ?? []) normaliser.wish(node, wish);
  if (contraction) normaliser.drawTowards(contraction.centre, contraction.factor);
  normaliser.settle();
  inspect?.(normaliser);
  carryRoutes(diagram, before, edgeStyle, { isCarried: (edge) => normaliser.movesEdge(edge) });
  if (diagram.constraints.length > 0 && normaliser.overlaps().length > 0) {
    // The constraints leave two nodes no room, and a valid drawing matters more.
    normalise({ ...diagram, constraints: [] }, edgeStyle, { gap: options.gap });
  }
}
