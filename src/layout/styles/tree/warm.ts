// Keeping a tree close to where its nodes stood before.
import { neighboursOf } from '../../../graph/adjacency';
import type { WeightedGraph } from '../../../graph/weighted-graph';
import type { DiagramNode } from '../../../model/diagram';
import { distance, type Axis, type Point } from '../../../model/geometry';
import type { LayoutHints } from '../../../model/graph';
import { meanStart } from '../../shared/starts';
import { sortChildren, type Forest } from './forest';
import type { Tree } from './layers';

/** Stored positions are rounded. */
const TOLERANCE = 0.5;

/** The root of the earlier tree drawing: first in its direction, or with all its neighbours on a circle round it. */
export function rootAtStart(
  component: readonly number[],
  graph: WeightedGraph,
  nodes: readonly DiagramNode[],
  { radial, direction = 'down' }: LayoutHints,
): number | undefined {
  const height = (item: number, start: Point): number => {
    if (!radial) return { down: -start.y, up: start.y, right: -start.x, left: start.x }[direction];
    const ways = [...neighboursOf(graph, item)].flatMap((other) => nodes[other].start ?? []);
    const isCircle = ways.every(
      (way) => Math.abs(distance(way, start) - distance(ways[0], start)) < TOLERANCE,
    );
    return isCircle && ways.length > 1 ? ways.length : -Infinity;
  };
  let [root, highest]: [number | undefined, number] = [undefined, -Infinity];
  for (const item of component) {
    const { start } = nodes[item];
    const own = start ? height(item, start) : -Infinity;
    if (own > highest) [root, highest] = [item, own];
  }
  return root;
}

export function axisAcross({ direction }: LayoutHints): Axis {
  return direction === 'left' || direction === 'right' ? 'y' : 'x';
}

export function sortByStarts(forest: Forest, nodes: readonly DiagramNode[], hints: LayoutHints): void {
  const across = axisAcross(hints);
  if (!hints.radial) return sortChildren(forest, (item) => nodes[item].start?.[across]);
  const centre = meanStart(forest.children[forest.top].map((root) => nodes[root]));
  const angleOf = (item: number): number | undefined => {
    const start = item === forest.top ? undefined : nodes[item].start;
    return start && Math.atan2(start.y - centre.y, start.x - centre.x);
  };
  sortChildren(forest, (item) => {
    const angle = angleOf(item);
    if (angle === undefined) return undefined;
    const fromParent = angle - (angleOf(forest.parent[item]) ?? 0);
    return Math.atan2(Math.sin(fromParent), Math.cos(fromParent));
  });
}

/** The angle by which to turn a radial tree about its centre, the origin, to where its nodes started. */
export function turnToStarts({ forest, nodes }: Tree, centres: readonly Point[]): number {
  const centre = meanStart(forest.children[forest.top].map((root) => nodes[root]));
  let [dot, cross] = [0, 0];
  nodes.forEach(({ start }, item) => {
    if (!start) return;
    const [{ x, y }, dx, dy] = [centres[item], start.x - centre.x, start.y - centre.y];
    dot += x * dx + y * dy;
    cross += x * dy - y * dx;
  });
  return Math.atan2(cross, dot);
}
