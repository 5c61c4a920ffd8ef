import { mean } from '../../../model/lists';
import type { Random } from '../../../model/random';
import type { Positions } from './positions';
import type { Topology } from './topology';

/**
 * Places the nodes that are not yet `placed`, outwards from those that are: between their neighbours, or fanned out
 * in the widest free angle of their only one. `scale` multiplies the links' lengths.
 */
export function placeNewNodes(
  topology: Topology,
  positions: Positions,
  placed: Uint8Array,
  scale: number,
  random: Random,
): void {
  const { first, neighbours, linkAt, length } = topology;
  const { x, y } = positions;
  const placedAround = (node: number): number[] => {
    const around: number[] = [];
    for (let at = first[node]; at < first[node + 1]; at++)
      if (placed[neighbours[at]]) around.push(neighbours[at]);
    return around;
  };
  const queue = Array.from(placed.keys()).filter((node) => placed[node]);
  for (const parent of queue) {
    const fan: number[] = [];
    for (let at = first[parent]; at < first[parent + 1]; at++) {
      const node = neighbours[at];
      if (placed[node]) continue;
      queue.push(node);
      const around = placedAround(node);
      if (around.length === 1) {
        fan.push(at);
        continue;
      }
      const spread = 0.2 * scale * length[linkAt[at]];
      x[node] = mean(around.map((other) => x[other])) + (random.next() - 0.5) * spread;
      y[node] = mean(around.map((other) => y[other])) + (random.next() - 0.5) * spread;
      placed[node] = 1;
    }
    if (fan.length === 0) continue;
    const angles = placedAround(parent).map((other) =>
      Math.atan2(y[other] - y[parent], x[other] - x[parent]),
    );
    const { start, width } = widestAngle(angles);
    fan.forEach((at, i) => {
      const angle = start + (width * (i + 1)) / (fan.length + (angles.length > 0 ? 1 : 0));
      x[neighbours[at]] = x[parent] + Math.cos(angle) * scale * length[linkAt[at]];
      y[neighbours[at]] = y[parent] + Math.sin(angle) * scale * length[linkAt[at]];
      placed[neighbours[at]] = 1;
    });
  }
}

function widestAngle(angles: number[]): { start: number; width: number } {
  angles.sort((a, b) => a - b);
  let widest = { start: 0, width: angles.length === 0 ? 2 * Math.PI : 0 };
  angles.forEach((start, i) => {
    const width = (angles[i + 1] ?? angles[0] + 2 * Math.PI) - start;
    if (width > widest.width) widest = { start, width };
  });
  return widest;
}
