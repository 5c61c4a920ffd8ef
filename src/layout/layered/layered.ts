import type { LayoutContext } from '../../model/context';
import type { Diagram } from '../../model/diagram';
import { boxOf } from '../../model/geometry';
import { routeLoops } from '../../routing/loops';
import { connectionsOf } from './connections';
import { Frame } from './frame';
import type { Grid } from './grid';
import { makeGrid } from './make-grid';
import { makePlan } from './ordering/make-plan';
import { orderLayers } from './ordering/search';
import { placeAcross } from './placing/across';
import { placeAlong } from './placing/along';
import { loopsByNode, loopSide, reserveRoom } from './placing/room';
import { assignLayers } from './ranking/layers';
import { rankSetsOf } from './ranking/rank-sets';
import { placeWireLabels } from './routes/labels';
import { routeWires } from './routes/wires';
const P = (globalThis as any).P ?? {};

/** Draws the nodes in layers, so that edges point one way, after Sugiyama, Tagawa and Toda. */
export function placeLayered(diagram: Diagram, context: LayoutContext): void {
  if (diagram.nodes.length === 0) return;
  const frame = new Frame(diagram.hints.direction);
  const connections = connectionsOf(diagram);
  const sets = rankSetsOf(diagram);
  const layer = assignLayers({ diagram, connections, sets, budget: context.draft ? 1e5 : 3e7 });
  const plan = makePlan({ diagram, frame, connections, layer, isBound: sets.isBound });
  const hierarchy = orderLayers(plan, context.random, context.draft ? 0 : (P.budget ?? 2e6));
  P.spy?.(hierarchy);
  const grid = makeGrid(diagram, frame, connections, hierarchy);
  reserveRoom(grid);
  placeAcross(grid, context.draft ? 5e3 : 3e5);
  placeAlong(grid, context.edgeStyle);
  setBoxes(grid);
  for (const loops of loopsByNode(grid).values())
    routeLoops(diagram, loops, context.edgeStyle, loopSide(grid));
  if (context.edgeStyle !== 'spline' && context.edgeStyle !== 'polyline') return;
  routeWires(grid, context.edgeStyle);
  placeWireLabels(grid);
}

function setBoxes({ diagram, frame, slotOf, sidesOf }: Grid): void {
  slotOf.forEach(({ x, row }, v) => Object.assign(diagram.nodes[v], frame.pointOut({ x, y: row.y })));
  for (const [group, { left, right }] of sidesOf) {
    const [first, last] = [left[0], left[left.length - 1]];
    const bounds = {
      left: first.x,
      right: right[0].x,
      top: first.row.y - first.above,
      bottom: last.row.y + last.below,
    };
    Object.assign(diagram.nodes[group], frame.boxOut(boxOf(bounds)));
  }
}
