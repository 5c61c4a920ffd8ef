import { SourceText } from '../../model/source';
import type { AttributeMap } from './attribute-map';
import { findClusters, type Clustering } from './clusters';
import { edgeIdsOf } from './edge-ids';

import type { DotEdge, DotGraph, DotNode, EdgeMention, Scope } from './dot-graph';
import { resolveGraph } from './resolve';
import { Splicer } from './splice';
import type { Block, ChainStatement, NodeReference } from './syntax';
import { append } from '../../model/lists';

export interface NodeMention {
  reference: NodeReference;
  /** What the node would get if this were its first mention. */
  defaults: AttributeMap;
}

/** A graph with the way back from each of its elements to the text. */
export interface Trace extends Clustering {
  graph: DotGraph;
  splicer: Splicer;
  edgesById: Map<string, DotEdge>;
  /** In the order of the text. */
  nodeMentions: Map<DotNode, NodeMention[]>;
  /** In the order in which the statements run. */
  edgeMentions: Map<ChainStatement, EdgeMention[]>;
  /** The defaults as they are at the end of each block. */
  scopes: Map<Block, Scope>;
}

export function traceGraph(text: string, graphIndex: number): Trace {
  const source = new SourceText(text);

  const nodeMentions: Trace['nodeMentions'] = new Map();
  const edgeMentions: Trace['edgeMentions'] = new Map();
  const scopes: Trace['scopes'] = new Map();
  const graph = resolveGraph(source, graphIndex, {
    node: (node, reference, defaults) => append(nodeMentions, node, { reference, defaults }),
    edge: (mention) => append(edgeMentions, mention.statement, mention),
    blockEnd: (block, scope) => scopes.set(block, scope),
  });
  const edgesById = new Map(edgeIdsOf(graph).map((id, index) => [id, graph.edges[index]]));
  return {
    graph,
    splicer: new Splicer(text),
    edgesById,
    nodeMentions,
    edgeMentions,
    scopes,
    ...findClusters(graph, source),
  };
}

/** The node's name as its author first wrote it. */
export function spellingOf(trace: Trace, node: DotNode): string {
  return trace.splicer.slice((trace.nodeMentions.get(node) ?? [])[0].reference.id);
}
