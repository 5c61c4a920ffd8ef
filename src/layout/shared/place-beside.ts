import { shiftDiagram, type Diagram } from '../../model/diagram';
import { emptyBounds, extendByBox } from '../../model/geometry';
import type { LayoutContext } from '../../model/phases';
import { inducedSubdiagram } from '../../model/subdiagram';

const GAP = 36;

/** Has `placeApart` draw the nodes that have no place, and sets them beside the rest. */
export function placeBeside(
  diagram: Diagram,
  isPlaced: readonly boolean[],
  placeApart: (part: Diagram, context: LayoutContext) => void,
  context: LayoutContext,
): void {
  const rest = inducedSubdiagram(
    diagram,
    diagram.nodes.flatMap((_, index) => (isPlaced[index] ? [] : [index])),
  );
  if (rest.nodes.length === 0) return;
  placeApart(rest, context);
  const [placed, added] = [emptyBounds(), emptyBounds()];
  diagram.nodes.forEach((node, index) => isPlaced[index] && extendByBox(placed, node));
  for (const node of rest.nodes) extendByBox(added, node);
  if (placed.left <= placed.right) {
    const isWide = placed.right - placed.left > 2 * (placed.bottom - placed.top);
    if (isWide) shiftDiagram(rest, placed.left - added.left, placed.bottom + GAP - added.top);
    else shiftDiagram(rest, placed.right + GAP - added.left, placed.top - added.top);
  }
  rest.copyBack();
}
