// Greedy label placement from candidate positions.
import { distance } from '../model/geometry';
import type { LabelIndex } from './label-index';
import { bestSpot, GOOD_ENOUGH, isPlacedAndClear, placeByEviction } from './search';

/** Places the labels that have no place or are not clear, and moves nothing else. Returns those that found no good spot. */
export function placeLabels(labelIndex: LabelIndex, forgivesLines: boolean): number[] {
  const { diagram, items } = labelIndex;
  const open = new Set<number>();
  // Backwards, so that of two labels on top of each other the more important stays.
  for (let label = items.length - 1; label >= 0; label--) {
    if (isPlacedAndClear(labelIndex, label, forgivesLines)) continue;
    labelIndex.lift(label);
    open.add(label);
  }
  // The labels of short edges and of ends have the least choice, so they choose first.
  const choice = items.map(({ slot, owner }) => {
    if (slot !== 'label' && slot !== 'outsideLabel') return slot === 'node' ? 120 : 60;
    return distance(diagram.nodes[diagram.edges[owner].source], diagram.nodes[diagram.edges[owner].target]);
  });
  return [...open]
    .sort((a, b) => choice[a] - choice[b] || a - b)
    .filter((label) => {
      const spot = bestSpot(labelIndex, label);
      if (!spot || spot.cost > GOOD_ENOUGH) {
        return !placeByEviction(labelIndex, label, (other) => open.has(other), GOOD_ENOUGH);
      }
      labelIndex.put(label, spot);
      return false;
    });
}
