// The editor's views of a graph's clusters. Each makes another graph and leaves the file's as it is.
import { tinted } from '../../formats/network/palette';
import type { Graph, GraphNode } from '../../model/graph';
import type { Color } from '../../model/label';
import type { ClusterView } from '../../model/parts';
import { idMaker, nameOf, NO_SOURCE, withNodes, withoutGeometry } from '../lens/derived';
import { mergedEdges } from '../lens/merge-edges';
import { clustersOf, type Cluster } from './find';

export function viewClusters(graph: Graph, { kind, open = [] }: ClusterView): Graph {
  const clusters = clustersOf(graph);
  if (kind === 'color') return colored(graph, clusters);
  const freshId = idMaker(graph.nodes);
  const shown = new Map<GraphNode, GraphNode[]>();
  const hiddenIn = new Map<string, string>();
  for (const cluster of clusters) {
    const { head, members } = cluster;
    const opener = members.find(({ id }) => open.includes(id))?.id;
    const id = freshId(`cluster:${head.id}`);
    const isClosed = kind === 'abstract' && opener === undefined;
    for (const member of members) shown.set(member, []);
    shown.set(members[0], isClosed ? [closed(cluster, id)] : opened(cluster, id, opener));
    if (isClosed) for (const member of members) hiddenIn.set(member.id, id);
  }
  const nodes = graph.nodes.flatMap((node) => shown.get(node) ?? [node]);
  return withoutGeometry(withNodes(graph, nodes, mergedEdges(graph.edges, hiddenIn)));
}

function colored(graph: Graph, clusters: readonly Cluster[]): Graph {
  const colorOf = new Map(clusters.flatMap(({ members, color }) => members.map((node) => [node, color])));
  const nodes = graph.nodes.map((node) => {
    const color = colorOf.get(node);
    return color === undefined || node.group ? node : painted(node, color);
  });
  return { ...graph, nodes };
}

/** Paler behind text, which takes whatever colour can be read on it. */
function painted(node: GraphNode, color: Color): GraphNode {
  const { label, look } = node;
  return {
    ...node,
    look: { ...look, fill: label.text === '' ? color : tinted(color, 0.55), stroke: tinted(color, -0.25) },
    label: label.font?.color ? { ...label, font: { ...label.font, color: undefined } } : label,
  };
}

function titleOf({ head, members }: Cluster, separator: string): string {
  const count = members.filter((node) => !node.group).length;
  const rest = head.group ? `${count} ${count === 1 ? 'node' : 'nodes'}` : `and ${count - 1} more`;
  return `${nameOf(head)}${separator}${rest}`;
}

function closed(cluster: Cluster, id: string): GraphNode {
  const side = 30 + 9 * Math.min(16, Math.sqrt(cluster.members.length));
  const label = { text: titleOf(cluster, '\n') };
  const size = { width: 1.4 * side, height: side };
  const look = { rounded: true, tooltip: 'Double-click to open this cluster' };
  return painted(
    { ...NO_SOURCE, ...size, id, cluster: cluster.head.id, shape: 'box', label, look },
    cluster.color,
  );
}

function opened(cluster: Cluster, id: string, opener: string | undefined): GraphNode[] {
  const { head, members, color } = cluster;
  if (head.group) return [{ ...head, cluster: opener }, ...members.slice(1)];
  const look = { rounded: true, stroke: color, fill: `${color}1f` };
  const label = { text: titleOf(cluster, ' ') };
  const group = { ...NO_SOURCE, id, cluster: opener, group: true, shape: 'box', label, look };
  return [group, ...members.map((member) => ({ ...member, parent: id }))];
}
