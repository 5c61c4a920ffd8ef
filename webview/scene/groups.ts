import { boundsOf, boxContains, type Point } from '../../src/model/geometry';
import type { Place } from '../../src/model/edit';
import { inOrder, isNode, type NodeItem } from './item';
import type { Scene } from './scene';

/** The innermost group at the point. */
export function groupAt(
  scene: Scene,
  point: Point,
  counts: (group: NodeItem) => boolean = () => true,
): NodeItem | undefined {
  const near = inOrder(scene.within(boundsOf({ ...point, width: 0, height: 0 }, 1)).filter(isNode));
  return near.findLast((node) => node.data.group && boxContains(node.data, point) && counts(node));
}

/** Those of the nodes that lie in none of the others. */
export function outermost(scene: Scene, nodes: readonly NodeItem[]): NodeItem[] {
  const all = new Set([...scene.withMembers(nodes)].map(({ data }) => data.id));
  return nodes.filter(({ data }) => !data.support && (data.parent === undefined || !all.has(data.parent)));
}

/** Of the nodes and their members, without groups. */
export function placesOf(scene: Scene, nodes: readonly NodeItem[]): Place[] {
  return [...scene.withMembers(nodes)].flatMap(({ data: { id, x, y, group } }) =>
    group ? [] : { id, x, y },
  );
}
