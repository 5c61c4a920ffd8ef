// The subgraphs of an export: the drawing's groups, woven into those of the DOT file that it was made of.
import type { Drawing, DrawnNode } from '../../model/drawing';
import type { Graph } from '../../model/graph';
import { append } from '../../model/lists';
import { SourceText } from '../../model/source';
import type { AttributeMap } from './attribute-map';
import { findClusters, isCluster, type Cluster, type Clustering } from './clusters';
import type { DotGraph, DotNode, DotSubgraph } from './dot-graph';
import { resolveGraph } from './resolve';

interface Content {
  nodes: Set<string>;
  children: Subgraph[];
}

/** A group of the drawing, or a subgraph of the file that is not drawn. */
export type Subgraph = Content & ({ group: DrawnNode; source?: DotSubgraph } | { source: DotSubgraph });

/** The DOT that the graph was read from, if any. */
export function dotOf({ origin }: Graph): DotGraph | undefined {
  return origin?.format === 'dot' ? resolveGraph(new SourceText(origin.text), origin.graphIndex) : undefined;
}

/** The outermost subgraphs. A view may have hidden nodes or changed the groups; the rest stays as the file has it. */
export function subgraphsOf(drawing: Drawing, dot: DotGraph | undefined): Subgraph[] {
  const top: Content = { nodes: new Set(), children: [] };
  const groups = new Map<string | undefined, Content>([[undefined, top]]);
  if (dot) new FileSubgraphs(drawing, dot, groups).addChildren(dot.root, top, undefined);
  const members = new Map<string | undefined, DrawnNode[]>();
  for (const node of drawing.nodes) append(members, node.parent, node);
  // The loop also reaches the groups that it adds.
  for (const [id, content] of groups) {
    for (const member of members.get(id) ?? []) {
      if (!member.group) content.nodes.add(member.id);
      else if (!groups.has(member.id)) addGroup(member, content, groups);
    }
  }
  return top.children;
}

function addGroup(
  group: DrawnNode,
  outer: Content,
  groups: Map<string | undefined, Content>,
  source?: DotSubgraph,
): Content {
  const subgraph: Subgraph = { group, source, nodes: new Set(), children: [] };
  outer.children.push(subgraph);
  groups.set(group.id, subgraph);
  return subgraph;
}

class FileSubgraphs {
  private readonly drawn: Map<string, DrawnNode>;
  private readonly clusters: Map<DotSubgraph, Cluster>;
  private readonly homes: Clustering['homes'];

  constructor(
    drawing: Drawing,
    dot: DotGraph,
    private readonly groups: Map<string | undefined, Content>,
  ) {
    const { clusters, homes } = findClusters(dot, new SourceText(''));
    this.drawn = new Map(drawing.nodes.map((node) => [node.id, node]));
    this.clusters = new Map(clusters.map((cluster) => [cluster.subgraph, cluster]));
    this.homes = homes;
  }

  /** `within` is the innermost cluster that is written round them. The parser bounds the depth. */
  addChildren(parent: DotSubgraph, outer: Content, within: DotSubgraph | undefined): void {
    for (const source of parent.children) {
      const cluster = this.clusters.get(source);
      const group = cluster && this.drawn.get(cluster.id);
      if (group?.group && group.parent === (within && this.clusters.get(within)?.id))
        this.fill(addGroup(group, outer, this.groups, source), source, source);
      else if ((cluster || isMereBraces(source)) && source.children.length === 0)
        this.fill(outer, source, within);
      else {
        // Braces stay in a lost cluster's place, as subgraphs of one name would merge if they became siblings.
        const braces = cluster && { ...source, name: undefined, attributes: parent.attributes };
        const plain: Subgraph = { source: braces ?? source, nodes: new Set(), children: [] };
        this.fill(plain, source, isCluster(plain.source) ? source : within);
        const isAllHidden = !source.members.empty && plain.nodes.size + plain.children.length === 0;
        if (!isAllHidden) outer.children.push(plain);
      }
    }
  }

  private fill(content: Content, source: DotSubgraph, within: DotSubgraph | undefined): void {
    for (const node of source.mentions) if (this.mayName(node, within)) content.nodes.add(node.name);
    this.addChildren(source, content, within);
  }

  /** Naming a node in a cluster must not take it out of the group that it is drawn in. */
  private mayName({ name, index }: DotNode, within: DotSubgraph | undefined): boolean {
    const node = this.drawn.get(name);
    return node !== undefined && !node.group && (!within || node.parent === this.homes[index]?.id);
  }
}

/** Braces that only gather the ends of edges or scope defaults say nothing once those are written out. */
export function isMereBraces(subgraph: DotSubgraph): boolean {
  // A rank that has no effect on the graph or a cluster has one on the braces that inherit it.
  return (
    nameOf(subgraph) === undefined && !subgraph.attributes.get('rank') && ownNamesOf(subgraph).length === 0
  );
}

/** Graphviz's own output numbers the nameless ones, as `%3`. */
export function nameOf({ name }: DotSubgraph): string | undefined {
  return name === undefined || /^%\d+$/.test(name) ? undefined : name;
}

/** The attributes that it does not merely inherit. */
export function ownNamesOf({ attributes, parent }: DotSubgraph): string[] {
  const inherited: AttributeMap | undefined = parent?.attributes;
  if (attributes === inherited) return [];
  return [...attributes].flatMap(([name, value]) => (value === (inherited?.get(name) ?? '') ? [] : name));
}
