import type { Guides, LayoutContext } from '../../../../model/phases';
import type { EdgeStyle } from '../../../../model/style';
import { drawLoops, placeLoopLabel } from '../../../../routing/3-paths/loops/loops';
import { loopsByNode, loopSide } from '../4-coordinates/room';
import type { LayeredEffort } from '../effort';
import type { LayerGrid } from '../grid';
import { routeFlatEdges } from './flat-edges';
import { placePathLabels } from './labels';
import { routePaths } from './splines/route-paths';
import { routeOnTracks, type Tracks } from './tracks/route-on-tracks';

/** Needs coordinates. What is left without a guide or a place goes to the general router and labeller. */
export function guideEdges(
  grid: LayerGrid,
  effort: LayeredEffort,
  context: LayoutContext,
  tracks?: Tracks,
): Guides {
  context.progress('Routing', 0);
  const isCornered = context.edgeStyle === 'spline' && effort.routing === 'cornered';
  if (isCornered) context.note?.('The graph is too large for curves, so its edges are drawn as polylines.');
  const edgeStyle = isCornered ? 'polyline' : context.edgeStyle;
  guideLoops(grid, edgeStyle);
  if (tracks) routeOnTracks(grid, tracks);
  else if (edgeStyle === 'spline' || edgeStyle === 'polyline') routePaths(grid, edgeStyle, effort);
  else return grid.guides;
  placePathLabels(grid);
  routeFlatEdges(grid, edgeStyle);
  return grid.guides;
}

function guideLoops(grid: LayerGrid, edgeStyle: EdgeStyle): void {
  const { diagram, guides } = grid;
  for (const loops of loopsByNode(grid).values()) {
    drawLoops(diagram, loops, edgeStyle, loopSide(grid)).forEach((loop, i) => {
      guides.set(diagram.edges[loops[i]], loop.route);
      placeLoopLabel(diagram.edges[loops[i]], loop);
    });
  }
}
