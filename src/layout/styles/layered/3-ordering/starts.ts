import type { Random } from '../../../../model/random';
import { LEFT, RIGHT, type Hierarchy } from './hierarchy';
import { DOWN, NONE, UP, type Heading } from './problem';

/** Fills the layers in the order of `key`, which has a value for each node, dummy node and group. Groups stay whole. */
export function arrange(hierarchy: Hierarchy, key: Float64Array): void {
  const { problem, kind, inside, layer } = hierarchy;
  const contents = new Map<number, number[]>([NONE, ...problem.groups].map((group) => [group, []]));
  for (let v = 0; v < hierarchy.vertexCount; v++) if (kind[v] < LEFT) contents.get(inside[v])?.push(v);
  const layers: number[][] = (hierarchy.layers = hierarchy.layers.map(() => []));
  const addBorders = (group: number, side: typeof LEFT | typeof RIGHT): void => {
    for (let at = problem.highest[group]; at <= problem.lowest[group]; at++)
      layers[at].push(hierarchy.border(group, at, side));
  };
  const backwards = (group: number): number[] =>
    contents.get(group)?.sort((a, b) => key[b] - key[a] || b - a) ?? [];
  // A group's complement marks its end.
  const pending = backwards(NONE);
  for (let v = pending.pop(); v !== undefined; v = pending.pop()) {
    if (v < 0) addBorders(~v, RIGHT);
    else if (v >= problem.parent.length || !contents.has(v)) layers[layer[v]].push(v);
    else {
      addBorders(v, LEFT);
      pending.push(~v);
      for (const member of backwards(v)) pending.push(member);
    }
  }
  layers.forEach((_, at) => hierarchy.renumber(at));
  hierarchy.work += 12 * hierarchy.vertexCount;
}

/** The order of the source: depth first from the root above each node in turn, which draws a tree without crossings. */
export function sourceKeys(hierarchy: Hierarchy): Float64Array {
  const roots: number[] = [];
  const climbed = new Uint8Array(hierarchy.vertexCount);
  for (const node of hierarchy.problem.nodes) {
    for (let v = node; !climbed[v]; v = hierarchy.beyond(v, UP)) {
      climbed[v] = 1;
      if (hierarchy.firstEnd[2 * v + UP] !== NONE) continue;
      roots.push(v);
      break;
    }
  }
  return traversalKeys(hierarchy, roots, [DOWN]);
}

/** Breadth first from one node, so that the layers fill from one side. */
export function breadthFirstKeys(hierarchy: Hierarchy, random: Random): Float64Array {
  const { firstEnd, nextEnd, far, problem } = hierarchy;
  const key = new Float64Array(hierarchy.vertexCount);
  const queue: number[] = [];
  const visit = (v: number): void => {
    if (key[v] === 0) setKey(hierarchy, key, v, queue.push(v));
  };
  let next = 0;
  for (const root of [problem.nodes[random.below(problem.nodes.length)], ...problem.nodes]) {
    for (visit(root); next < queue.length; next++) {
      for (let list = 2 * queue[next]; list <= 2 * queue[next] + 1; list++) {
        for (let end = firstEnd[list]; end !== NONE; end = nextEnd[end]) visit(far[end]);
      }
    }
  }
  return key;
}

/** A group takes the key of the first of its members. */
function setKey({ inside, problem }: Hierarchy, key: Float64Array, vertex: number, value: number): void {
  key[vertex] = value;
  for (let group = inside[vertex]; group !== NONE && key[group] === 0; group = problem.parent[group])
    key[group] = value;
}

/** Depth first from anywhere and in any order, so that what is connected starts out close. */
export function randomKeys(hierarchy: Hierarchy, random: Random): Float64Array {
  const roots = [...hierarchy.problem.nodes];
  random.shuffle(roots);
  return traversalKeys(hierarchy, roots, [UP, DOWN], random);
}

function traversalKeys(
  hierarchy: Hierarchy,
  roots: number[],
  sides: Heading[],
  random?: Random,
): Float64Array {
  const { firstEnd, nextEnd, far } = hierarchy;
  const key = new Float64Array(hierarchy.vertexCount);
  const pending = roots.reverse();
  let visits = 0;
  for (let v = pending.pop(); v !== undefined; v = pending.pop()) {
    if (key[v] > 0) continue;
    setKey(hierarchy, key, v, ++visits);
    const neighbours: number[] = [];
    for (const side of sides) {
      for (let end = firstEnd[2 * v + side]; end !== NONE; end = nextEnd[end]) neighbours.push(far[end]);
    }
    random?.shuffle(neighbours);
    for (let i = neighbours.length - 1; i >= 0; i--) pending.push(neighbours[i]);
  }
  return key;
}
