import type { Attributes, Graph, GraphEdge, GraphNode, Port } from '../model/graph';
import type { SourceRange, SourceText } from '../model/source';
import { EdgeIds, UniqueNames } from './ids';
import { checkLimit } from './limits';

export const NO_ATTRIBUTES: Attributes = new Map();

/** Completes an element that only a drawing has. */
export const NOT_IN_FILE = { attributes: NO_ATTRIBUTES, range: { start: 0, end: 0 } };

export interface HyperedgeEnd {
  node: string;
  role: 'source' | 'target' | 'undirected';
  port?: Port;
  range: SourceRange;
}

export interface Hyperedge {
  id?: string;
  ends: HyperedgeEnd[];
  attributes: Attributes;
  range: SourceRange;
}

export function rangeOf({ start, end }: SourceRange): SourceRange {
  return { start, end };
}

/** A user's text for a message: short, and on one line. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

export function plainNode(id: string, attributes: Attributes, range: SourceRange): GraphNode {
  return { id, shape: 'box', label: { text: id }, look: {}, attributes, range: rangeOf(range) };
}

/** `id` is the edge's own, or empty; the builder gives it the final one. */
export function plainEdge(
  edge: Pick<GraphEdge, 'id' | 'source' | 'target' | 'directed' | 'attributes' | 'range'>,
): GraphEdge {
  const { id, source, target, directed, attributes, range } = edge;
  return { id, source, target, directed, look: {}, attributes, range: rangeOf(range) };
}

/** Collects what a file declares, in any order, and makes a sound graph of it, with a warning for each fault. */
export class GraphBuilder {
  private readonly nodes: Map<string, GraphNode> = new Map();
  private readonly edges: GraphEdge[] = [];
  private readonly hyperedges: Hyperedge[] = [];

  constructor(
    private readonly source: SourceText,
    private readonly format: Graph['format'],
    /** Where an edge's id must be the only one. NetworkX numbers the edges between each two nodes anew. */
    private readonly edgeIdScope: 'graph' | 'ends' = 'graph',
  ) {}

  node(id: string): GraphNode | undefined {
    return this.nodes.get(id);
  }

  warn(message: string, range: SourceRange): void {
    this.source.report('warning', message, range);
  }

  /** Whether the node was new. */
  addNode(node: GraphNode): boolean {
    if (this.nodes.has(node.id)) {
      this.warn(`The id ${quoted(node.id)} is used twice. Only the first node is drawn.`, node.range);
      return false;
    }
    this.nodes.set(node.id, node);
    checkLimit('nodes', this.nodes.size, this.source, node.range);
    return true;
  }

  addEdge(edge: GraphEdge): GraphEdge {
    checkLimit('edges', this.edges.push(edge), this.source, edge.range);
    return edge;
  }

  addHyperedge(hyperedge: Hyperedge): void {
    this.hyperedges.push(hyperedge);
  }

  finish(directed: boolean, attributes: Attributes = NO_ATTRIBUTES): Graph {
    const supportIds = new UniqueNames();
    for (const hyperedge of this.hyperedges) this.addFork(hyperedge, supportIds);
    return {
      name: '',
      format: this.format,
      directed,
      nodes: this.groupsFirst(),
      edges: this.soundEdges(),
      look: {},
      hints: {},
      attributes,
      problems: this.source.problems,
      graphNames: [''],
      graphIndex: 0,
    };
  }

  private addFork({ id: ownId, ends, attributes, range }: Hyperedge, ids: UniqueNames): void {
    const known = ends.filter((end) => this.isDeclared(end.node, end.range));
    if (known.length === 0) return;
    const wanted = ownId || `{${known.slice(0, 8).map((end) => end.node)}}`;
    let id = ids.claim(wanted);
    while (this.nodes.has(id)) id = ids.claim(wanted);
    const parents = new Set(known.map((end) => this.nodes.get(end.node)?.parent));
    const support = {
      ...plainNode(id, attributes, range),
      support: true,
      shape: 'point',
      label: { text: '' },
    };
    this.addNode(
      parents.size === 1 && !parents.has(undefined) ? { ...support, parent: [...parents][0] } : support,
    );
    for (const { node, role, port, range } of known) {
      const [source, target] = role === 'source' ? [node, id] : [id, node];
      const directed = role !== 'undirected';
      const edge = this.addEdge(plainEdge({ id: '', source, target, directed, attributes, range }));
      if (role === 'source') edge.look.targetArrow = 'none';
      if (port) edge[role === 'source' ? 'sourcePort' : 'targetPort'] = port;
    }
  }

  private isDeclared(id: string, range: SourceRange): boolean {
    if (this.nodes.has(id)) return true;
    this.warn(`No node has the id ${quoted(id)}, so this edge is not drawn.`, range);
    return false;
  }

  private soundEdges(): GraphEdge[] {
    const ids = new EdgeIds();
    const ownIds = new Set<string>();
    return this.edges.filter((edge) => {
      if (!this.isDeclared(edge.source, edge.range) || !this.isDeclared(edge.target, edge.range))
        return false;
      const isLocal = edge.id && this.edgeIdScope === 'ends';
      const key = isLocal ? JSON.stringify([edge.id, edge.source, edge.target]) : edge.id;
      if (ownIds.has(key)) this.warn(`The edge id ${quoted(edge.id)} is used twice.`, edge.range);
      if (edge.id) ownIds.add(key);
      edge.id = ids.next(edge.source, edge.target, edge.id);
      return true;
    });
  }

  private groupsFirst(): GraphNode[] {
    const depths = new Map<GraphNode, number>();
    for (const node of this.nodes.values()) {
      for (const next of this.unlistedAncestry(node, depths)) {
        const parent = next.parent === undefined ? undefined : this.nodes.get(next.parent);
        if (parent) parent.group = true;
        const depth = parent ? (depths.get(parent) ?? 0) + 1 : 0;
        checkLimit('depth', depth, this.source, next.range);
        depths.set(next, depth);
      }
    }
    return [...depths.keys()];
  }

  /** The node and those round it that are not yet listed, outermost first. Cuts unsound parent links. */
  private unlistedAncestry(node: GraphNode, listed: ReadonlyMap<GraphNode, number>): GraphNode[] {
    if (node.parent === undefined) return listed.has(node) ? [] : [node];
    const chain = new Set<GraphNode>();
    for (let at: GraphNode | undefined = node; at && !listed.has(at);) {
      chain.add(at);
      if (at.parent === undefined) break;
      const parent: GraphNode | undefined = this.nodes.get(at.parent);
      if (!parent || chain.has(parent)) {
        const fault = parent ? 'would lie inside itself' : 'is not declared';
        this.warn(`The group ${quoted(at.parent)} ${fault}. ${quoted(at.id)} is drawn outside it.`, at.range);
        delete at.parent;
        break;
      }
      at = parent;
    }
    return [...chain].reverse();
  }
}
