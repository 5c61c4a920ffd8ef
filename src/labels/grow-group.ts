// A label that sticks out of its edge's own group gets room in it, where nothing stands in the way.
import { commonGroup, hasMembers, isWithin, NO_NODE, type Diagram } from '../model/diagram';
import { boundsOf, boxEncloses, boxesOverlap, boxOf, extendByBox } from '../model/geometry';
import { Obstacles } from '../routing/1-obstacles/obstacles';
import { isVisible, labelItemsOf, type LabelItem } from './items';

const MARGIN = 4;

/** Needs placed labels. */
export function growGroupsRoundLabels(diagram: Diagram): void {
  const items = diagram.nodes.some(hasMembers) ? labelItemsOf(diagram) : [];
  if (items.length === 0) return;
  const obstacles = new Obstacles(diagram);
  for (const item of items) if (isVisible(diagram, item)) growGroupRound(obstacles, item);
}

function growGroupRound(obstacles: Obstacles, { box, slot, owner }: LabelItem): void {
  const { diagram } = obstacles;
  const index =
    slot === 'node'
      ? NO_NODE
      : commonGroup(diagram, diagram.edges[owner].source, diagram.edges[owner].target);
  const group = diagram.nodes[index];
  if (index === NO_NODE || group.resized || group.pinned || group.fixed || !boxesOverlap(group, box)) return;
  if (boxEncloses(group, box, -1)) return;
  const bounds = boundsOf(group);
  extendByBox(bounds, { ...box, width: box.width + 2 * MARGIN, height: box.height + 2 * MARGIN });
  const grown = boxOf(bounds);
  const isInTheWay = (other: number): boolean => {
    const node = diagram.nodes[other];
    if (!node || other === index || isWithin(diagram, other, index)) return false;
    return !isWithin(diagram, index, other) || !boxEncloses(node, grown, -MARGIN);
  };
  const endsAtBorder = diagram.edges.some((edge) =>
    [edge.source, edge.target, edge.sourceGroup, edge.targetGroup].includes(index),
  );
  if (endsAtBorder || obstacles.within(boundsOf(grown, MARGIN)).some(isInTheWay)) return;
  Object.assign(group, grown);
  obstacles.update(index);
}
