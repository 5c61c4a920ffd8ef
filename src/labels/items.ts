import type { Diagram, LabelBox } from '../model/diagram';
import { EDGE_LABEL_SLOTS, type EdgeLabelSlot } from '../model/drawing';

/** A label with its owner: an edge, or for the slot `node` a node. */
export interface LabelItem {
  readonly box: LabelBox;
  readonly slot: EdgeLabelSlot | 'node';
  readonly owner: number;
}

/** Centre labels come first, as they matter most. */
export function labelItemsOf(diagram: Diagram): LabelItem[] {
  const ofEdges = EDGE_LABEL_SLOTS.flatMap((slot) =>
    diagram.edges.flatMap((edge, owner): LabelItem[] => {
      const box = edge[slot];
      return box ? [{ box, slot, owner }] : [];
    }),
  );
  const ofNodes = diagram.nodes.flatMap(({ outsideLabel: box }, owner): LabelItem[] =>
    box ? [{ box, slot: 'node', owner }] : [],
  );
  return [...ofEdges, ...ofNodes];
}

export function isVisible(diagram: Diagram, { slot, owner }: LabelItem): boolean {
  return !(slot === 'node' ? diagram.nodes : diagram.edges)[owner].spec.invisible;
}

/** Whether it stands where the file put it, so that it must stay. */
export function isFixed(diagram: Diagram, { box, slot, owner }: LabelItem): boolean {
  if (!box.placed) return false;
  if (slot === 'node') return diagram.nodes[owner].fixed && !!diagram.nodes[owner].spec.outsideLabelPosition;
  return slot === 'label' && diagram.edges[owner].fixed && !!diagram.edges[owner].spec.labelPosition;
}
