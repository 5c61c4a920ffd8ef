import { neighboursOf } from '../../../graph/adjacency';
import { pulse } from '../../../model/pulse';
import { Random } from '../../../model/random';
import type { Skeleton } from './skeleton';

export interface Connectivity {
  components: number;
  /** How many links each biconnected component has. */
  blocks: number[];
  /** The fewest links that part a component, where 3 stands for any more than 2. */
  edgeConnectivity: number;
  isBipartite: boolean;
}

interface Forest {
  /** Depth first. */
  order: number[];
  parent: Int32Array;
  depth: Int32Array;
}

/** All from one depth-first search, in linear time. */
export function connectivityOf(skeleton: Skeleton): Connectivity {
  const forest = searchDepthFirst(skeleton);
  const { parent, depth } = forest;
  return {
    components: parent.filter((above) => above < 0).length,
    blocks: blocksOf(skeleton, forest),
    edgeConnectivity: edgeConnectivityOf(skeleton, forest),
    isBipartite: skeleton.links.every(({ source, target }) => (depth[source] + depth[target]) % 2 === 1),
  };
}

function searchDepthFirst({ count, first, neighbours }: Skeleton): Forest {
  const parent = new Int32Array(count).fill(-1);
  const depth = new Int32Array(count).fill(-1);
  const cursor = first.slice();
  const order: number[] = [];
  for (let root = 0; root < count; root++) {
    if (depth[root] >= 0) continue;
    depth[root] = 0;
    order.push(root);
    for (let node = root; node >= 0;) {
      const next: number | undefined =
        cursor[node] < first[node + 1] ? neighbours[cursor[node]++] : undefined;
      if (next === undefined) node = parent[node];
      else if (depth[next] < 0) {
        parent[next] = node;
        depth[next] = depth[node] + 1;
        order.push((node = next));
      }
    }
  }
  return { order, parent, depth };
}

/** A subtree that reaches no higher than its parent closes a block. */
function blocksOf(skeleton: Skeleton, { order, parent, depth }: Forest): number[] {
  const highest = depth.slice();
  const openLinks = new Int32Array(depth.length);
  const blocks: number[] = [];
  for (const node of order.toReversed()) {
    pulse();
    const above = parent[node];
    if (above < 0) continue;
    for (const next of neighboursOf(skeleton, node)) {
      if (depth[next] < depth[node]) openLinks[node]++;
      highest[node] = Math.min(highest[node], depth[next]);
    }
    if (highest[node] >= depth[above]) blocks.push(openLinks[node]);
    else openLinks[above] += openLinks[node];
    highest[above] = Math.min(highest[above], highest[node]);
  }
  return blocks;
}

/**
 * Each link off the tree gets random bits, and each link of the tree those of all cycles through it, by exclusive or.
 * A bridge then has none, and two links that form a cut have the same.
 */
function edgeConnectivityOf({ count, links }: Skeleton, { order, parent }: Forest): number {
  const random = new Random(1);
  const bitsAbove = new Int32Array(count);
  const marks: number[] = [];
  for (const { source, target } of links) {
    if (parent[source] === target || parent[target] === source) continue;
    const bits = random.below(2 ** 32) | 0;
    bitsAbove[source] ^= bits;
    bitsAbove[target] ^= bits;
    marks.push(bits);
  }
  for (const node of order.toReversed()) {
    if (parent[node] < 0) continue;
    bitsAbove[parent[node]] ^= bitsAbove[node];
    marks.push(bitsAbove[node]);
  }
  if (marks.length === 0) return 0;
  return marks.includes(0) ? 1 : new Set(marks).size < marks.length ? 2 : 3;
}
