// JSON Graph Format: nodes and edges inside "graph" or "graphs". Version 2 keys nodes by id and has hyperedges.
import type { GraphBuilder, HyperedgeEnd } from '../builder';
import { attributesOf, isObject, textOf, type Json, type JsonObject } from './value';

/** Also finds a graph that an API wrapped in "data". */
export function wrappedGraphs(root: Json): JsonObject[] {
  if (!isObject(root)) return [];
  const single = root.object('graph') ?? root.object('data');
  return single ? [single] : root.objects('graphs');
}

const HYPEREDGE_ENDS = { source: 'source', target: 'target', nodes: 'undirected' } as const;

export function addHyperedges(builder: GraphBuilder, holder: JsonObject): void {
  for (const hyperedge of holder.objects('hyperedges')) {
    const ends = Object.entries(HYPEREDGE_ENDS).flatMap(([field, role]) =>
      hyperedge
        .items(field)
        .map((node): HyperedgeEnd => ({ node: textOf(node) ?? '', role, range: hyperedge })),
    );
    const attributes = attributesOf(hyperedge, ['id', ...Object.keys(HYPEREDGE_ENDS)]);
    builder.addHyperedge({ id: hyperedge.text('id'), ends, attributes, range: hyperedge });
  }
}
