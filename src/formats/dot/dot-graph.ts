// A DOT graph as Graphviz holds it: nodes, edges and subgraphs, with their attributes resolved.
import type { SourceRange } from '../../model/source';
import type { AttributeMap } from './attribute-map';
import type { Assignment, Block, ChainStatement, GraphSyntax, NodeReference } from './syntax';

export interface DotNode {
  name: string;
  index: number;
  attributes: AttributeMap;
  /** Its first statement with attributes, else its first on its own, else its first mention. */
  range: SourceRange;
  /** How good `range` is, from 0 for a mention in an edge. */
  prominence: number;
}

export interface DotEdge {
  tail: DotNode;
  head: DotNode;
  attributes: AttributeMap;
  range: SourceRange;
}

export interface DotSubgraph {
  name: string | undefined;
  parent: DotSubgraph | undefined;
  children: DotSubgraph[];
  /** Those named in its own statements, with repeats. */
  mentions: DotNode[];
  /** Left empty for the graph itself. */
  members: Members;
  attributes: AttributeMap;
  /** More than one where it is opened again by name. */
  blocks: Block[];
}

export interface DotGraph {
  syntax: GraphSyntax;
  root: DotSubgraph;
  nodes: Map<string, DotNode>;
  edges: DotEdge[];
  /** Where each attribute name is first used. */
  firstUses: Map<string, Assignment>;
  /** The names of all graphs in the file, and which of them this is. */
  graphNames: string[];
  graphIndex: number;
}

/** One end of an edge, as a statement gives it. */
export interface End {
  node: DotNode;
  /** Absent for a member of a subgraph. */
  reference: NodeReference | undefined;
}

/** An edge that a statement makes, or in a strict graph or by its key names again. */
export interface EdgeMention {
  edge: DotEdge;
  statement: ChainStatement;
  /** It runs from this operand to the next. */
  link: number;
  tail: End;
  head: End;
}

/** Where a statement stands, and the defaults that hold there. */
export interface Scope {
  subgraph: DotSubgraph;
  node: AttributeMap;
  edge: AttributeMap;
}

/** Follows the statements as they run, for whoever has to trace elements back to the text. */
export interface Observer {
  node(node: DotNode, reference: NodeReference, defaults: AttributeMap): void;
  edge(mention: EdgeMention): void;
  blockEnd(block: Block, scope: Scope): void;
}

/**
 * The nodes of a subgraph, at any depth. Each of its blocks covers a stretch of the list of all mentions, which is
 * read only when someone asks, and only once.
 */
export class Members {
  /** No node is named in it. */
  empty = true;
  private unread: { from: number; to: number }[] = [];
  private known: Set<DotNode> | undefined;

  constructor(private readonly allMentions: readonly DotNode[]) {}

  /** Adds those mentioned since the list had this length. */
  addSince(from: number): void {
    if (from === this.allMentions.length) return;
    this.unread.push({ from, to: this.allMentions.length });
    this.empty = false;
  }

  /** In the order of their first mention in the file. */
  list(): DotNode[] {
    const known = (this.known ??= new Set());
    for (const { from, to } of this.unread)
      for (let at = from; at < to; at++) known.add(this.allMentions[at]);
    this.unread = [];
    return [...known].sort((a, b) => a.index - b.index);
  }
}
