import { EdgeIds } from '../ids';
import type { DotEdge, DotGraph } from './dot-graph';

function ownIdOf({ attributes }: DotEdge): string | undefined {
  const own = attributes.get('id');
  return own && !own.includes('\\') ? own : undefined;
}

/**
 * The ids that the edges of a graph get, in order. Looking each one up among the others is a fifth of the time of
 * reading, so where only parallel edges can clash, only they are looked up.
 */
export function edgeIdsOf(graph: DotGraph): string[] {
  const { nodes, edges } = graph;
  const ids = new EdgeIds();
  const anyMayClash =
    edges.some(ownIdOf) || [...nodes.keys()].some((name) => name.includes('>') || name.includes('#'));
  const parallel = anyMayClash ? undefined : markParallelEdges(graph);
  return edges.map((edge, index) => {
    const [source, target] = [edge.tail.name, edge.head.name];
    return parallel?.[index] === 0 ? `${source}->${target}` : ids.next(source, target, ownIdOf(edge));
  });
}

function markParallelEdges({ nodes, edges }: DotGraph): Uint8Array {
  const [firstOut, nextOut] = [new Int32Array(nodes.size).fill(-1), new Int32Array(edges.length)];
  const heads = new Int32Array(edges.length);
  edges.forEach(({ tail, head }, edge) => {
    heads[edge] = head.index;
    nextOut[edge] = firstOut[tail.index];
    firstOut[tail.index] = edge;
  });
  const [lastTailOf, lastEdgeTo] = [new Int32Array(nodes.size).fill(-1), new Int32Array(nodes.size)];
  const parallel = new Uint8Array(edges.length);
  firstOut.forEach((first, tail) => {
    for (let edge = first; edge >= 0; edge = nextOut[edge]) {
      const head = heads[edge];
      if (lastTailOf[head] === tail) parallel[edge] = parallel[lastEdgeTo[head]] = 1;
      lastTailOf[head] = tail;
      lastEdgeTo[head] = edge;
    }
  });
  return parallel;
}
