// The transpose heuristic of Gansner, Koutsofios, North and Vo.
import { pulse } from '../../../../model/pulse';
import { LEFT, type Hierarchy } from './hierarchy';
import { DOWN, NONE, UP, type Heading } from './problem';

const MAX_PASSES = 8;

/** Swaps neighbours within a group while that saves crossings; with `onTies` also where it changes nothing but some do cross. */
export function transpose(hierarchy: Hierarchy, onTies: boolean): void {
  const { layers, problem } = hierarchy;
  const isStale = new Uint8Array(hierarchy.vertexCount).fill(1);
  for (let pass = 0, gain = 1; gain > 0 && pass < MAX_PASSES; pass++) {
    gain = 0;
    for (let layer = 0; layer < layers.length; layer++) {
      if (problem.flatsIn[layer].length === 0)
        gain += transposeLayer(hierarchy, layers[layer], isStale, onTies && pass === 0);
    }
  }
}

function transposeLayer(hierarchy: Hierarchy, row: number[], isStale: Uint8Array, onTies: boolean): number {
  const { kind, position } = hierarchy;
  let gain = 0;
  for (let i = 1; i < row.length; i++) {
    const a = row[i - 1];
    const b = row[i];
    const isDue = isStale[a] === 1 || isStale[b] === 1;
    isStale[a] = 0;
    if (!isDue || kind[a] >= LEFT || kind[b] >= LEFT) continue;
    const above = savingOfSwap(hierarchy, a, b, UP);
    const saving = above + savingOfSwap(hierarchy, a, b, DOWN);
    if (saving < 0 || (saving === 0 && (!onTies || above === 0))) continue;
    position[(row[i - 1] = b)] = i - 1;
    position[(row[i] = a)] = i;
    markWithNeighbours(hierarchy, a, isStale);
    markWithNeighbours(hierarchy, b, isStale);
    gain += saving;
  }
  hierarchy.work += row.length >> 1;
  pulse(row.length);
  return gain;
}

function savingOfSwap(hierarchy: Hierarchy, a: number, b: number, side: Heading): number {
  const { firstEnd, nextEnd, far, position, port, thickness } = hierarchy;
  let saving = 0;
  for (let left = firstEnd[2 * a + side]; left !== NONE; left = nextEnd[left]) {
    for (let right = firstEnd[2 * b + side]; right !== NONE; right = nextEnd[right]) {
      const lead = position[far[left]] - position[far[right]] || port[left ^ 1] - port[right ^ 1];
      if (lead > 0) saving += thickness[left] * thickness[right];
      else if (lead < 0) saving -= thickness[left] * thickness[right];
      hierarchy.work++;
    }
  }
  return saving;
}

function markWithNeighbours({ firstEnd, nextEnd, far }: Hierarchy, v: number, isStale: Uint8Array): void {
  isStale[v] = 1;
  for (let list = 2 * v; list <= 2 * v + 1; list++) {
    for (let end = firstEnd[list]; end !== NONE; end = nextEnd[end]) isStale[far[end]] = 1;
  }
}
