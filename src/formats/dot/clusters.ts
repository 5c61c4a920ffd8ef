import type { GraphNode } from '../../model/graph';
import type { Align, Paint } from '../../model/label';
import type { NodeLook } from '../../model/look';
import type { SourceText } from '../../model/source';
import { UniqueNames } from '../ids';
import { fontOf, labelOf, withInteraction } from './labels';
import { mention } from './messages';
import { DEFAULT_FILL, marginOf, outlineLook, verticalAlignOf } from './nodes';
import { fillOf, isFilled, stylesOf, type Styles } from './paint';
import type { DotGraph, DotNode, DotSubgraph } from './dot-graph';
import { put, Values, type Reading } from './values';

export interface Cluster {
  /** The subgraph's name, with a number after it if a node or an earlier cluster has that name. */
  id: string;
  subgraph: DotSubgraph;
  parent: Cluster | undefined;
}

export interface Clustering {
  /** Those that hold a node, each before the clusters in it. */
  clusters: Cluster[];
  /** The innermost cluster of each node, by the node's index. */
  homes: (Cluster | undefined)[];
  /** Nodes that stand for a cluster, as the end of an edge. */
  standIns: Map<DotNode, Cluster>;
}

export function isCluster({ name, parent, attributes }: DotSubgraph): boolean {
  return (
    parent !== undefined &&
    (/^cluster/i.test(name ?? '') || /^(?:true|yes|0*[1-9])/i.test(attributes.get('cluster') ?? ''))
  );
}

export function isInside(inner: Cluster | undefined, outer: Cluster | undefined): boolean {
  let at = inner;
  while (at && at !== outer) at = at.parent;
  return at === outer;
}

/** A node that is named in two clusters side by side belongs to the first, as in Graphviz. */
export function findClusters(graph: DotGraph, source: SourceText): Clustering {
  const all: Cluster[] = [];
  const scopes: [DotSubgraph, Cluster][] = [];
  const visit = (subgraph: DotSubgraph, outer: Cluster | undefined): void => {
    const cluster = isCluster(subgraph) ? { id: subgraph.name ?? 'cluster', subgraph, parent: outer } : outer;
    if (cluster && cluster !== outer) all.push(cluster);
    if (cluster) scopes.push([subgraph, cluster]);
    for (const child of subgraph.children) visit(child, cluster);
  };
  visit(graph.root, undefined);
  const standIns = findStandIns(graph, all);
  const homes = findHomes(graph, scopes, standIns, source);
  const used = new Set<Cluster>();
  for (const home of [...homes, ...standIns.values()]) {
    for (let at = home; at && !used.has(at); at = at.parent) used.add(at);
  }
  const clusters = all.filter((cluster) => used.has(cluster));
  makeIdsUnique(clusters, graph, standIns);
  return { clusters, homes, standIns };
}

/** Under fdp, or with `cluster=true` of its own, a node with the name of a cluster is that cluster. */
function findStandIns(graph: DotGraph, clusters: readonly Cluster[]): Map<DotNode, Cluster> {
  const standIns = new Map<DotNode, Cluster>();
  const isFdp = graph.root.attributes.get('layout') === 'fdp';
  for (const cluster of clusters) {
    const node = graph.nodes.get(cluster.id);
    if (!node || standIns.has(node)) continue;
    if (isFdp || node.attributes.get('cluster') === 'true') standIns.set(node, cluster);
  }
  return standIns;
}

function findHomes(
  graph: DotGraph,
  scopes: readonly [DotSubgraph, Cluster][],
  standIns: ReadonlyMap<DotNode, Cluster>,
  source: SourceText,
): Clustering['homes'] {
  const homes: Clustering['homes'] = new Array(graph.nodes.size).fill(undefined);
  const torn = new Set<DotNode>();
  for (const [subgraph, cluster] of scopes) {
    for (const node of subgraph.mentions) {
      const home = homes[node.index];
      if (home === cluster || standIns.has(node)) continue;
      if (isInside(cluster, home)) homes[node.index] = cluster;
      else if (home && !isInside(home, cluster) && !torn.has(node)) {
        torn.add(node);
        const message = `${mention(node.name)} is named in both ${mention(home.id)} and ${mention(cluster.id)}, and is drawn in the first.`;
        source.report('hint', message, node.range);
      }
    }
  }
  return homes;
}

function makeIdsUnique(
  clusters: readonly Cluster[],
  graph: DotGraph,
  standIns: ReadonlyMap<DotNode, Cluster>,
): void {
  if (clusters.length === 0) return;
  const names = new UniqueNames();
  for (const node of graph.nodes.values()) if (!standIns.has(node)) names.claim(node.name);
  for (const cluster of clusters) cluster.id = names.claim(cluster.id);
}

export function readCluster({ id, subgraph, parent }: Cluster, reading: Reading): GraphNode {
  const { attributes, blocks } = subgraph;
  const values = new Values(attributes, reading);
  const [styles, names] = [stylesOf(values), { G: subgraph.name ?? '' }];
  const label = labelOf(values, 'label', names, fontOf(values)) ?? { text: '' };
  const look = withInteraction(clusterLook(values, styles), values, names, label);
  const range = { start: blocks[0].start, end: blocks[0].end };
  const group: GraphNode = { id, group: true, shape: 'box', label, look, attributes, range };
  put(group, 'parent', parent?.id);
  put(group, 'invisible', styles.has('invis') || undefined);
  return group;
}

function clusterLook(values: Values, styles: Styles): NodeLook {
  const look = outlineLook(values, styles);
  put(look, 'stroke', values.color('pencolor') ?? values.color('color'));
  put(look, 'fill', clusterFill(values, styles));
  put(look, 'margin', clusterMargin(values));
  put(look, 'labelAlign', alignOf(values));
  put(look, 'labelVerticalAlign', verticalAlignOf(values));
  return look;
}

/** Graphviz reads one whole number of points here, for both axes. */
function clusterMargin(values: Values): NodeLook['margin'] {
  const margin = marginOf(values, 1);
  // A fraction is the page's margin in inches, which the cluster has only inherited.
  return margin && Number.isInteger(margin.x) ? { x: margin.x, y: margin.x } : undefined;
}

function clusterFill(values: Values, styles: Styles): Paint | undefined {
  const own = isFilled(styles) ? (values.colors('fillcolor') ?? values.colors('color')) : undefined;
  return (
    fillOf(own ?? values.colors('bgcolor'), styles, values) ?? (isFilled(styles) ? DEFAULT_FILL : undefined)
  );
}

/** As in Graphviz, only the first letter counts. */
export function alignOf(values: Values): Align | undefined {
  const letter = values.text('labeljust')?.[0].toLowerCase();
  return letter === 'l' ? 'left' : letter === 'r' ? 'right' : undefined;
}
