// The layered style, after Sugiyama, Tagawa and Toda. Each phase has a folder, in the order of their numbers.
// `hand` has what a hand arrangement adds to them.
import type { PlaceNodes } from '../../../model/phases';
import { breakCycles } from './1-cycles/break-cycles';
import { rankNodes } from './2-ranking/rank-nodes';
import { orderNodes } from './3-ordering/order-nodes';
import { assignCoordinates } from './4-coordinates/assign-coordinates';
import { gridOf } from './4-coordinates/make-grid';
import { guideEdges } from './5-routing/guide-edges';
import { applyOffsets } from './hand/along';
import { arrangedLayers } from './hand/layers';
import { withHandRanks } from './hand/ranks';
import { layeredInput } from './input';
import { previousLayers } from './previous-layers';

export const placeLayered: PlaceNodes = (diagram, context) => {
  if (diagram.nodes.length === 0) return undefined;
  const plain = layeredInput(diagram, context);
  const previous = context.arranged
    ? arrangedLayers(plain)
    : previousLayers(diagram, plain.frame, plain.connections);
  const input = previous?.offset ? withHandRanks(plain, previous) : plain;
  const arcs = breakCycles(input, previous);
  const rankings = rankNodes(input, arcs, previous);
  const { hierarchy, effort } = orderNodes(input, rankings, previous);
  const grid = gridOf(input, hierarchy);
  const tracks = assignCoordinates(grid, effort, context, previous);
  const guides = guideEdges(grid, effort, context, tracks);
  return previous ? applyOffsets(grid, previous, guides, context.edgeStyle) : guides;
};
