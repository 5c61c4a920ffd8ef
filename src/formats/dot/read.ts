import type { Graph, GraphNode } from '../../model/graph';
import type { GraphLook } from '../../model/look';
import type { SourceText } from '../../model/source';
import { withoutGaps } from '../values';
import type { AttributeMap } from './attribute-map';
import { alignOf, findClusters, readCluster, type Cluster, type Clustering } from './clusters';
import { hintAtIgnoredAttributes, startReading } from './diagnostics';
import type { DotGraph } from './dot-graph';
import { edgeIdsOf } from './edge-ids';
import { EdgeReader } from './edges';
import { applyOrdering, readHints, wantsLayers } from './hints';
import { checkLabelSizes } from './label-sizes';
import { fontOf, labelOf, withInteraction } from './labels';
import { hideUnselectedLayers } from './layers';
import { readNode, verticalAlignOf } from './nodes';
import { readTiles } from './packing';
import { fillOf, stylesOf } from './paint';
import { readPositions } from './positions';
import { resolveGraph } from './resolve';
import { shareEnds } from './shared-ends';
import { readSheet } from './sheet';
import { restoreTraits } from './traits';
import { Values, type Reading } from './values';

const EDGES_FIRST = { breadthfirst: false, nodesfirst: false, edgesfirst: true };

/** Reads one of the graphs of a DOT file; the last, if there are fewer. Throws InputError. */
export function readDot(source: SourceText, graphIndex: number): Graph {
  const dot = resolveGraph(source, graphIndex);
  checkLabelSizes(dot, source);
  hintAtIgnoredAttributes(dot, source);
  const reading = startReading(dot, source);
  const values = new Values(dot.root.attributes, reading);
  const graph: Graph = {
    name: reading.graphName,
    format: 'dot',
    directed: dot.syntax.directed,
    ...readElements(dot, values, source),
    ...readBackdrop(values),
    attributes: dot.root.attributes,
    origin: { format: 'dot', text: source.text, graphIndex: dot.graphIndex },
    problems: source.problems,
    images: reading.images,
    graphNames: dot.graphNames,
    graphIndex: dot.graphIndex,
  };
  restoreTraits(graph);
  const layered = wantsLayers(dot, graph.hints);
  readPositions(graph, ({ attributes }) => new Values(attributes as AttributeMap, reading), layered);
  if (layered) graph.hints.style ??= 'layered';
  if (graph.hints.style === 'layered') shareEnds(graph);
  readTiles(graph.nodes, graph.hints, reading);
  hideUnselectedLayers(graph.nodes, graph.edges, values);
  return graph;
}

function readElements(
  dot: DotGraph,
  values: Values,
  source: SourceText,
): Pick<Graph, 'nodes' | 'edges' | 'hints'> {
  const { reading } = values;
  const hints = readHints(dot, values);
  const fields = hints.direction === 'left' || hints.direction === 'right' ? 'column' : 'row';
  const nodes = Array.from(dot.nodes.values(), (node) => readNode(node, reading, fields));
  applyOrdering(dot.root, values, nodes);
  const clustering = findClusters(dot, source);
  const [reader, ids] = [new EdgeReader(dot, nodes, clustering, reading), edgeIdsOf(dot)];
  const edges = dot.edges.map((edge, index) => reader.read(edge, ids[index]));
  // Graphviz reads splines="" and splines=none as a wish to see no edges, and patchwork draws none.
  if (['', 'none'].includes(values.attributes.get('splines') ?? 'true') || hints.tiling === 'treemap')
    for (const edge of edges) edge.invisible = true;
  return { nodes: withGroups(dot, nodes, clustering, reading), edges, hints };
}

/** Puts each group just before its first member. */
function withGroups(
  dot: DotGraph,
  nodes: GraphNode[],
  { homes, standIns }: Clustering,
  reading: Reading,
): GraphNode[] {
  const result: GraphNode[] = [];
  const added = new Set<Cluster>();
  const addGroup = (cluster: Cluster | undefined): void => {
    if (!cluster || added.has(cluster)) return;
    added.add(cluster);
    addGroup(cluster.parent);
    result.push(readCluster(cluster, reading));
  };
  for (const node of dot.nodes.values()) {
    const home = homes[node.index];
    addGroup(standIns.get(node) ?? home);
    if (home) nodes[node.index].parent = home.id;
    if (!standIns.has(node)) result.push(nodes[node.index]);
  }
  return result;
}

function readBackdrop(values: Values): Pick<Graph, 'label' | 'look'> {
  const names = { G: values.reading.graphName };
  const label = labelOf(values, 'label', names, fontOf(values));
  const look: GraphLook = withoutGaps({
    background: fillOf(values.colors('bgcolor'), stylesOf(values), values),
    sheet: readSheet(values),
    edgesFirst: values.choice('outputorder', EDGES_FIRST) || undefined,
    labelAlign: alignOf(values),
    labelVerticalAlign: verticalAlignOf(values),
  });
  return withoutGaps({ label, look: withInteraction(look, values, names, label) });
}
