import type { Diagram } from '../model/diagram';
import type { Point } from '../model/geometry';
import type { EdgeStyle } from '../model/style';
import { carryRoutes, copyBoxes } from './carry';
import { Normaliser, type NormaliseOptions } from './normaliser';
import { NODE_GAP } from './spacing';
import { separateBySweeps } from './sweeps';

export interface Adjustment extends Pick<
  NormaliseOptions,
  | 'gap'
  | 'strict'
  | 'ordering'
  | 'held'
  | 'heldEdge'
  | 'isSound'
  | 'lines'
  | 'rigidGroups'
  | 'rigid'
  | 'heavy'
> {
  /** How far plain nodes would like to move. */
  wishes?: ReadonlyMap<number, Point>;
  /** Draws all towards a point, by the factor. */
  contraction?: { centre: Point; factor: number };
  /** Sees the result before any constraint is given up, and may throw. */
  inspect?: (normaliser: Normaliser) => void;
}

/**
 * One Normalise of the whole diagram. Orthogonal edges take part as obstacles; other routes are carried along.
 * An edge that cannot follow is left without a route.
 */
export function normalise(
  diagram: Diagram,
  edgeStyle: EdgeStyle,
  { inspect, ...adjustment }: Adjustment = {},
): void {
  const { gap, held } = adjustment;
  let result = solve(diagram, edgeStyle, adjustment, edgeStyle === 'orthogonal');
  // Where two nodes are left no room, what binds them is given up, the least important first.
  if (edgeStyle === 'orthogonal' && result.overlaps().length > 0)
    result = solve(diagram, edgeStyle, { gap, held }, false);
  inspect?.(result);
  if (result.overlaps().length > 0)
    result = solve({ ...diagram, constraints: [] }, edgeStyle, { gap }, false);
  if (result.overlaps().length === 0) return;
  const before = copyBoxes(diagram);
  separateBySweeps(diagram, gap ?? NODE_GAP);
  carryRoutes(diagram, before, edgeStyle);
}

function solve(
  diagram: Diagram,
  edgeStyle: EdgeStyle,
  { wishes, contraction, ...options }: Adjustment,
  withEdges: boolean,
): Normaliser {
  const before = copyBoxes(diagram);
  // A node that travels far would drag its segments, and by them other nodes, so its edges are routed again.
  const stays = (node: number): boolean => !wishes?.has(node);
  const takesPart = (edge: number): boolean =>
    stays(diagram.edges[edge].source) && stays(diagram.edges[edge].target);
  const normaliser = new Normaliser(diagram, {
    ...options,
    repair: true,
    edges: withEdges ? takesPart : undefined,
  });
  for (const [node, wish] of wishes ?? []) normaliser.wish(node, wish);
  if (contraction) normaliser.drawTowards(contraction.centre, contraction.factor);
  normaliser.settle();
  carryRoutes(diagram, before, edgeStyle, { isCarried: (edge) => normaliser.movesEdge(edge) });
  return normaliser;
}
