import type { Random } from '../../../model/random';
import { LEFT, RIGHT, type Hierarchy } from './hierarchy';
import { DOWN, NONE, UP, type Side } from './plan';

/** Fills the layers in the order of `key`, which has a value for each node, bend and group. Groups stay whole. */
export function arrange(hierarchy: Hierarchy, key: Float64Array): void {
  const { plan, kind, inside, layer } = hierarchy;
  const contents = new Map<number, number[]>([NONE, ...plan.groups].map((group) => [group, []]));
  for (let v = 0; v < hierarchy.vertexCount; v++) if (kind[v] < LEFT) contents.get(inside[v])?.push(v);
  const layers: number[][] = (hierarchy.layers = hierarchy.layers.map(() => []));
  const addBorders = (group: number, side: typeof LEFT | typeof RIGHT): void => {
    for (let at = plan.highest[group]; at <= plan.lowest[group]; at++)
      layers[at].push(hierarchy.border(group, at, side));
  };
  const backwards = (group: number): number[] =>
    contents.get(group)?.sort((a, b) => key[b] - key[a] || b - a) ?? [];
  // A group's complement marks its end.
  const pending = backwards(NONE);
  for (let v = pending.pop(); v !== undefined; v = pending.pop()) {
    if (v < 0) addBorders(~v, RIGHT);
    else if (v >= plan.parent.length || !contents.has(v)) layers[layer[v]].push(v);
    else {
      addBorders(v, LEFT);
      pending.push(~v);
      for (const member of backwards(v)) pending.push(member);
    }
  }
  layers.forEach((_, at) => hierarchy.renumber(at));
  hierarchy.work += 12 * hierarchy.vertexCount;
}

/** The order of the source: depth first from each node that has nothing above it, which draws a tree without crossings. */
export function sourceKeys(hierarchy: Hierarchy): Float64Array {
  const roots = hierarchy.plan.nodes.filter((v) => hierarchy.firstEnd[2 * v + UP] === NONE);
  return traversalKeys(hierarchy, roots, [DOWN]);
}

/** Depth first from anywhere and in any order, so that what is connected starts out close. */
export function randomKeys(hierarchy: Hierarchy, random: Random): Float64Array {
  const roots = [...hierarchy.plan.nodes];
  random.shuffle(roots);
  return traversalKeys(hierarchy, roots, [UP, DOWN], random);
}

function traversalKeys(hierarchy: Hierarchy, roots: number[], sides: Side[], random?: Random): Float64Array {
  const { firstEnd, nextEnd, far, inside, plan } = hierarchy;
  const key = new Float64Array(hierarchy.vertexCount);
  const pending = roots.reverse();
  let visits = 0;
  for (let v = pending.pop(); v !== undefined; v = pending.pop()) {
    if (key[v] > 0) continue;
    key[v] = ++visits;
    for (let group = inside[v]; group !== NONE && key[group] === 0; group = plan.parent[group])
      key[group] = visits;
    const neighbours: number[] = [];
    for (const side of sides) {
      for (let end = firstEnd[2 * v + side]; end !== NONE; end = nextEnd[end]) neighbours.push(far[end]);
    }
    random?.shuffle(neighbours);
    for (let i = neighbours.length - 1; i >= 0; i--) pending.push(neighbours[i]);
  }
  return key;
}
