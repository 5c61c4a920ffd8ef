import type { Guides, LayoutContext } from '../../../model/phases';
import type { EdgeStyle } from '../../../model/style';
import { drawLoops, placeLoopLabel } from '../../../routing/loops';
import type { Effort } from '../effort';
import type { Grid } from '../grid';
import { loopsByNode, loopSide } from '../placing/room';
import { routeFlatEdges } from './flats';
import { placeWireLabels } from './labels';
import { routeOnTracks, type Tracks } from './orthogonal';
import { routeWires } from './wires';

/** Needs coordinates. What is left without a guide or a place goes to the general router and labeller. */
export function guideEdges(grid: Grid, effort: Effort, context: LayoutContext, tracks?: Tracks): Guides {
  context.progress('Routing', 0);
  const isCornered = context.edgeStyle === 'spline' && effort.routing === 'cornered';
  if (isCornered) context.note?.('The graph is too large for curves, so its edges are drawn as polylines.');
  const edgeStyle = isCornered ? 'polyline' : context.edgeStyle;
  guideLoops(grid, edgeStyle);
  if (tracks) routeOnTracks(grid, tracks);
  else if (edgeStyle === 'spline' || edgeStyle === 'polyline') routeWires(grid, edgeStyle, effort);
  else return grid.guides;
  placeWireLabels(grid);
  routeFlatEdges(grid, edgeStyle);
  return grid.guides;
}

function guideLoops(grid: Grid, edgeStyle: EdgeStyle): void {
  const { diagram, guides } = grid;
  for (const loops of loopsByNode(grid).values()) {
    drawLoops(diagram, loops, edgeStyle, loopSide(grid)).forEach((loop, i) => {
      guides.set(diagram.edges[loops[i]], loop.route);
      placeLoopLabel(diagram.edges[loops[i]], loop);
    });
  }
}
