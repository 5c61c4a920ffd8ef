// What the selector knows of a graph: Niggemann and Stein's features, then those of direction, clusters and looks.
import { degreeOf, type Endpoints } from '../../../graph/adjacency';
import { hopsFrom } from '../../../graph/breadth-first';
import { hasMembers, NO_NODE, type Diagram } from '../../../model/diagram';
import { pulse } from '../../../model/pulse';
import { findClusters, type Clustering } from './clusters';
import { connectivityOf } from './connectivity';
import { skeletonOf, type Skeleton } from './skeleton';

export interface Survey {
  skeleton: Skeleton;
  clustering: Clustering;
  features: Features;
}

/** Models name the features that they use, so a name keeps its meaning once released. */
export const FEATURE_NAMES = [
  'components',
  'edgeConnectivity',
  'blocks',
  'nodes',
  'edges',
  'diameter',
  'meanDistance',
  'maxDegree',
  'minDegree',
  'majorClusters',
  'cyclesPerNode',
  'largestBlockShare',
  'leafShare',
  'bipartite',
  'directedShare',
  'cyclicShare',
  'sourceShare',
  'mergeShare',
  'modularity',
  'cutShare',
  'cutWidth',
  'groupedShare',
  'labelledShare',
  'nodeWidth',
  'nested',
] as const;

export type FeatureName = (typeof FEATURE_NAMES)[number];
export type Features = Record<FeatureName, number>;

/** A nested diagram is one cluster among others. */
export function survey(diagram: Diagram, isNested: boolean = false): Survey {
  const skeleton = skeletonOf(diagram.nodes.length, diagram.edges);
  const clustering = findClusters(skeleton);
  const features = {
    ...shapeFeatures(skeleton),
    ...flowFeatures(diagram),
    ...clusterFeatures(skeleton, clustering),
    ...lookFeatures(diagram),
    nested: Number(isNested),
  };
  return { skeleton, clustering, features };
}

function share(part: number, whole: number): number {
  return part / Math.max(1, whole);
}

function largest(values: Iterable<number>): number {
  let most = 0;
  for (const value of values) most = Math.max(most, value);
  return most;
}

type Some<Name extends FeatureName> = Pick<Features, Name>;
type FlowFeatures = Some<'directedShare' | 'cyclicShare' | 'sourceShare' | 'mergeShare'>;
type ClusterFeatures = Some<'majorClusters' | 'modularity' | 'cutShare' | 'cutWidth'>;
type LookFeatures = Some<'groupedShare' | 'labelledShare' | 'nodeWidth'>;
type ShapeFeatures = Omit<Features, keyof (FlowFeatures & ClusterFeatures & LookFeatures) | 'nested'>;

/** Distances are those from the far end of a first search, which is exact for the diameter of a tree and near it otherwise. */
function shapeFeatures(skeleton: Skeleton): ShapeFeatures {
  const { count, links } = skeleton;
  const { components, blocks, edgeConnectivity, isBipartite } = connectivityOf(skeleton);
  const finiteHops = (source: number): Float64Array =>
    hopsFrom(skeleton, source).map((hop) => (hop < Infinity ? hop : -1));
  const first = finiteHops(links[0]?.source ?? 0);
  const hops = finiteHops(first.indexOf(largest(first))).filter((hop) => hop > 0);
  const degrees = Array.from({ length: count }, (_, node) => degreeOf(skeleton, node));
  return {
    components,
    edgeConnectivity,
    blocks: blocks.length,
    nodes: count,
    edges: links.length,
    diameter: largest(hops),
    meanDistance: share(
      hops.reduce((sum, hop) => sum + hop, 0),
      hops.length,
    ),
    maxDegree: largest(degrees),
    minDegree: degrees.reduce((least, degree) => Math.min(least, degree)),
    cyclesPerNode: share(links.length - count + components, count),
    largestBlockShare: share(largest(blocks), links.length),
    leafShare: share(degrees.filter((degree) => degree === 1).length, count),
    bipartite: Number(isBipartite),
  };
}

function flowFeatures({ nodes, edges }: Diagram): FlowFeatures {
  const proper = edges.filter(({ source, target }) => source !== target);
  const arcs = proper.filter(({ spec }) => spec.directed);
  const into = new Int32Array(nodes.length);
  for (const { target } of arcs) into[target]++;
  return {
    directedShare: share(arcs.length, proper.length),
    cyclicShare: share(arcsAmongCycles(nodes.length, arcs), arcs.length),
    sourceShare: share(into.filter((count) => count === 0).length, nodes.length),
    mergeShare: share(into.filter((count) => count > 1).length, nodes.length),
  };
}

/** How many are left when sources, and then sinks, are taken away for as long as there are any. */
function arcsAmongCycles(count: number, arcs: readonly Endpoints[]): number {
  const reversed = peelSources(count, arcs).map(({ source, target }) => ({ source: target, target: source }));
  return peelSources(count, reversed).length;
}

function peelSources(count: number, arcs: readonly Endpoints[]): Endpoints[] {
  pulse(count);
  const into = new Int32Array(count);
  const targets = Array.from(into, (): number[] => []);
  for (const { source, target } of arcs) {
    into[target]++;
    targets[source].push(target);
  }
  const peeled = [...into.keys()].filter((node) => into[node] === 0);
  for (const node of peeled) for (const next of targets[node]) if (--into[next] === 0) peeled.push(next);
  return arcs.filter(({ source }) => into[source] > 0);
}

function clusterFeatures({ links }: Skeleton, clustering: Clustering): ClusterFeatures {
  const { count, clusterOf, cores, modularity } = clustering;
  const cut = links
    .map(({ source, target }) => ({ source: clusterOf[source], target: clusterOf[target] }))
    .filter(({ source, target }) => source !== target);
  return {
    majorClusters: cores,
    modularity,
    cutShare: share(cut.length, links.length),
    cutWidth: share(cut.length, skeletonOf(count, cut).links.length),
  };
}

function lookFeatures({ nodes, edges }: Diagram): LookFeatures {
  const plain = nodes.filter((node) => !hasMembers(node));
  return {
    groupedShare: share(plain.filter(({ parent }) => parent !== NO_NODE).length, plain.length),
    labelledShare: share(edges.filter(({ label }) => label).length, edges.length),
    nodeWidth: share(
      plain.reduce((sum, { width }) => sum + width, 0),
      plain.length,
    ),
  };
}
