import type { LayoutContext } from '../../model/context';
import type { Diagram } from '../../model/diagram';
import { boxOf } from '../../model/geometry';
import type { EdgeStyle } from '../../model/style';
import { routeLoops } from '../../routing/loops';
import { connectionsOf } from './connections';
import { earlierDrawing } from './earlier';
import type { Effort } from './effort';
import { Frame } from './frame';
import type { Grid } from './grid';
import { gridOf, orderAfresh, orderAsBefore, type Job } from './order';
import { placeAcross } from './placing/across';
import { placeAlong } from './placing/along';
import { loopsByNode, loopSide } from './placing/room';
import { rankSetsOf } from './ranking/rank-sets';
import { routeFlatEdges } from './routes/flats';
import { placeWireLabels } from './routes/labels';
import { planTracks, routeOnTracks, type Tracks } from './routes/orthogonal';
import { routeWires } from './routes/wires';

/** Draws the nodes in layers, so that edges point one way, after Sugiyama, Tagawa and Toda. */
export function placeLayered(diagram: Diagram, context: LayoutContext): void {
  if (diagram.nodes.length === 0) return;
  const frame = new Frame(diagram.hints.direction);
  const job: Job = {
    diagram,
    frame,
    context,
    connections: connectionsOf(diagram),
    sets: rankSetsOf(diagram),
  };
  const earlier = earlierDrawing(diagram, frame, job.connections);
  const { hierarchy, effort } = earlier ? orderAsBefore(job, earlier) : orderAfresh(job);

  const grid = gridOf(job, hierarchy);
  placeAcross(grid, { budget: effort.placing, maySqueeze: effort.squeezes }, context, earlier);
  const tracks = context.edgeStyle === 'orthogonal' ? planTracks(grid) : undefined;
  placeAlong(grid, tracks?.heights, earlier);
  setBoxes(grid);

  context.progress('Routing', 0);
  const isCornered = context.edgeStyle === 'spline' && effort.routing === 'cornered';
  if (isCornered) context.note?.('The graph is too large for curves, so its edges are drawn as polylines.');
  drawEdges(grid, isCornered ? 'polyline' : context.edgeStyle, effort, tracks);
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

/** What is left without a route or a place goes to the general router and labeller. */
function drawEdges(grid: Grid, edgeStyle: EdgeStyle, effort: Effort, tracks?: Tracks): void {
  for (const loops of loopsByNode(grid).values()) routeLoops(grid.diagram, loops, edgeStyle, loopSide(grid));
  if (tracks) routeOnTracks(grid, tracks);
  else if (edgeStyle === 'spline' || edgeStyle === 'polyline') routeWires(grid, edgeStyle, effort);
  else return;
  placeWireLabels(grid);
  routeFlatEdges(grid, edgeStyle);
}
