// The layered style, after Sugiyama, Tagawa and Toda. Each phase has a folder, in the order of their numbers.
import type { PlaceNodes } from '../../model/phases';
import { breakCycles } from './1-cycles/break-cycles';
import { earlierDrawing } from './earlier';
import { layeredInput } from './input';
import { gridOf } from './make-grid';
import { orderNodes } from './order';
import { assignCoordinates } from './placing/coordinates';
import { rankNodes } from './ranking/layers';
import { guideEdges } from './routes/guide-edges';

export const placeLayered: PlaceNodes = (diagram, context) => {
  if (diagram.nodes.length === 0) return undefined;
  const input = layeredInput(diagram, context);
  const earlier = earlierDrawing(diagram, input.frame, input.connections);
  const arcs = breakCycles(input, earlier);
  const rankings = rankNodes(input, arcs, earlier);
  const { hierarchy, effort } = orderNodes(input, rankings, earlier);
  const grid = gridOf(input, hierarchy);
  const tracks = assignCoordinates(grid, effort, context, earlier);
  return guideEdges(grid, effort, context, tracks);
};
