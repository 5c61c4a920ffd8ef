// A label that sticks out of its edge's own group gets room in it, where nothing stands in the way.
import { commonGroup, isWithin, NO_NODE } from '../model/diagram';
import { boundsOf, boxContains, boxOf, extendByBox } from '../model/geometry';
import type { LabelIndex } from './label-index';

const MARGIN = 4;

export function growGroupRound({ diagram, items, obstacles }: LabelIndex, label: number): void {
  const { box, slot, owner } = items[label];
  const index =
    slot === 'node'
      ? NO_NODE
      : commonGroup(diagram, diagram.edges[owner].source, diagram.edges[owner].target);
  const group = diagram.nodes[index];
  if (index === NO_NODE || group.resized || group.pinned || group.fixed || !boxContains(group, box)) return;
  if (boxContains({ ...group, width: group.width - box.width, height: group.height - box.height }, box, -1))
    return;
  const bounds = boundsOf(group);
  extendByBox(bounds, { ...box, width: box.width + 2 * MARGIN, height: box.height + 2 * MARGIN });
  const grown = boxOf(bounds);
  const isInTheWay = (other: number): boolean => {
    const node = diagram.nodes[other];
    if (!node || other === index || isWithin(diagram, other, index)) return false;
    return (
      !isWithin(diagram, index, other) ||
      !boxContains(
        { ...node, width: node.width - grown.width, height: node.height - grown.height },
        grown,
        -MARGIN,
      )
    );
  };
  const endsAtBorder = diagram.edges.some((edge) =>
    [edge.source, edge.target, edge.sourceGroup, edge.targetGroup].includes(index),
  );
  if (endsAtBorder || obstacles.within(boundsOf(grown, MARGIN)).some(isInTheWay)) return;
  Object.assign(group, grown);
  obstacles.update(index);
}
