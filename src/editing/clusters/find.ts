import { PALETTE } from '../../formats/network/palette';
import { membersOf } from '../../graph/weighted-graph';
import { findClusters } from '../../layout/styles/auto/clusters';
import { hubOf, skeletonOf } from '../../layout/styles/auto/skeleton';
import type { Graph, GraphNode } from '../../model/graph';
import type { Color } from '../../model/label';

export interface Cluster {
  /** The file's own group, or else the best connected member. */
  head: GraphNode;
  /** In the order of the graph; a group is the first of its own. */
  members: GraphNode[];
  color: Color;
}

/** The file's outermost groups, and the clusters among the nodes outside them. A node by itself is no cluster. */
export function clustersOf(graph: Graph): Cluster[] {
  const outermost = new Map<string, GraphNode[]>();
  const families = graph.nodes.flatMap((node) => {
    const family = node.parent === undefined ? [] : (outermost.get(node.parent) ?? []);
    outermost.set(node.id, family);
    return family.push(node) === 1 ? [family] : [];
  });
  const groups = families.filter(([first]) => first.group).map((members) => ({ head: members[0], members }));
  const loose = families.map(([first]) => first).filter((node) => !node.group);
  return [...groups, ...clustersAmong(loose, graph)]
    .filter(({ members }) => members.length > 1)
    .map((cluster, index) => ({ ...cluster, color: PALETTE[index % PALETTE.length] }));
}

function clustersAmong(nodes: readonly GraphNode[], { edges }: Graph): Omit<Cluster, 'color'>[] {
  const indexOf = new Map(nodes.map(({ id }, index) => [id, index]));
  const links = edges.flatMap((edge) => {
    const [source, target] = [indexOf.get(edge.source), indexOf.get(edge.target)];
    return source === undefined || target === undefined ? [] : [{ source, target }];
  });
  const skeleton = skeletonOf(nodes.length, links);
  return membersOf(findClusters(skeleton).clusterOf).map((members) => ({
    head: nodes[hubOf(skeleton, members)],
    members: members.map((index) => nodes[index]),
  }));
}
