// The editor's views of a graph's clusters. Each makes another graph and leaves the file's as it is.
import { tinted } from '../../formats/network/palette';
import { placingStyle } from '../../layout/pipeline';
import type { Graph, GraphEdge, GraphNode } from '../../model/graph';
import type { Color } from '../../model/label';
import type { ClusterView } from '../../model/parts';
import { clustersOf, type Cluster } from './find';

const NO_SOURCE = { attributes: new Map<string, string>(), range: { start: 0, end: 0 } };
const MAX_NAME_LENGTH = 24;
const MAX_EDGE_WIDTH = 8;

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
  return withoutGeometry({ ...graph, nodes, edges: bundled(graph.edges, hiddenIn) });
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

function idMaker(items: readonly { id: string }[]): (wanted: string) => string {
  const taken = new Set(items.map(({ id }) => id));
  return (wanted) => {
    let id = wanted;
    while (taken.has(id)) id += "'";
    taken.add(id);
    return id;
  };
}

function nameOf({ label, outsideLabel, id }: GraphNode): string {
  const letters = [...(label.text.trim() || outsideLabel?.text.trim() || id).split('\n')[0]];
  return letters.length > MAX_NAME_LENGTH
    ? `${letters.slice(0, MAX_NAME_LENGTH - 1).join('')}…`
    : letters.join('');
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

/** The edges from one thing to another that end in a closed cluster become one, which is the wider the more they are. */
function bundled(edges: readonly GraphEdge[], hiddenIn: ReadonlyMap<string, string>): GraphEdge[] {
  const freshId = idMaker(edges);
  const bundles = new Map<string, { edge: GraphEdge; count: number }>();
  return edges.flatMap((edge) => {
    const [source, target] = [edge.source, edge.target].map((end) => hiddenIn.get(end) ?? end);
    if (source === edge.source && target === edge.target) return [edge];
    if (source === target || edge.invisible) return [];
    const { directed } = edge;
    const key = (directed ? [source, '->', target] : [source, target].sort().toSpliced(1, 0, '--')).join(
      '\0',
    );
    const bundle = bundles.get(key) ?? {
      edge: { ...NO_SOURCE, id: freshId(key.replaceAll('\0', ' ')), source, target, directed, look: {} },
      count: 0,
    };
    bundles.set(key, bundle);
    const count = ++bundle.count;
    const strokeWidth = Math.min(MAX_EDGE_WIDTH, Math.sqrt(count));
    bundle.edge.look = { strokeWidth, tooltip: count === 1 ? '1 edge' : `${count} edges` };
    return count === 1 ? [bundle.edge] : [];
  });
}

/** The file's positions are for its own graph, and its rules only for nodes that are still there. */
function withoutGeometry(graph: Graph): Graph {
  const ids = new Set(graph.nodes.map(({ id }) => id));
  const holds = ({ nodes }: { nodes: readonly string[] }): boolean => nodes.every((id) => ids.has(id));
  const { ranks, constraints, root } = graph.hints;
  const unplaced = { position: undefined, outsideLabelPosition: undefined, pinned: undefined };
  const unsized = { width: undefined, height: undefined };
  return {
    ...graph,
    nodes: graph.nodes.map((node) => ({ ...node, ...unplaced, ...(node.group && unsized) })),
    edges: graph.edges.map((edge) => ({ ...edge, route: undefined, labelPosition: undefined })),
    arrangement: undefined,
    hints: {
      ...graph.hints,
      style: placingStyle(graph),
      positions: undefined,
      ranks: ranks?.filter(holds),
      constraints: constraints?.filter(holds),
      root: root !== undefined && ids.has(root) ? root : undefined,
    },
  };
}
