import type { Size } from '../src/model/geometry';
import type { Graph, GraphNode } from '../src/model/graph';

export function quoted(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}

/** The structure of any graph as DOT with boxes: sized by their ids, or as `sizeOf` says. */
export function plainDot(graph: Graph, sizeOf?: (node: GraphNode) => Size): string {
  const members = new Map<string | undefined, GraphNode[]>();
  for (const node of graph.nodes) {
    if (!members.has(node.parent)) members.set(node.parent, []);
    members.get(node.parent)?.push(node);
  }
  const declare = (node: GraphNode): string => {
    const inner = members.get(node.id);
    if (inner) return `subgraph ${quoted(`cluster_${node.id}`)} {\n${inner.map(declare).join('\n')}\n}`;
    const size = sizeOf?.(node);
    return (
      quoted(node.id) +
      (size ? ` [width=${size.width / 72} height=${size.height / 72} fixedsize=true label=""]` : '')
    );
  };
  const edges = graph.edges
    .filter(({ source, target }) => !members.has(source) && !members.has(target))
    .map(({ source, target }) => `${quoted(source)} ${graph.directed ? '->' : '--'} ${quoted(target)}`);
  const header = `${graph.directed ? 'digraph' : 'graph'} {\nnode [shape=box fontname="Times-Roman"]`;
  return [header, ...(members.get(undefined) ?? []).map(declare), ...edges, '}\n'].join('\n');
}
