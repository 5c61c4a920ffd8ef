// Runs the statements of a graph as Graphviz does, giving its nodes, edges and subgraphs with their attributes.
import type { SourceRange, SourceText } from '../../model/source';
import { checkLimit, MAX_NODES } from '../limits';
import { AttributeMap } from './attribute-map';
import type {
  Assignment,
  Block,
  ChainStatement,
  DefaultsStatement,
  GraphSyntax,
  NodeList,
  NodeReference,
} from './syntax';

/** Each element gets its own copy of the defaults, so a small file could otherwise fill the memory. */
const MAX_ATTRIBUTE_VALUES = 20_000_000;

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
  /** No node is named in it, at any depth. */
  empty: boolean;
  attributes: AttributeMap;
  /** More than one where it is opened again by name. */
  blocks: Block[];
}

export interface DotGraph {
  syntax: GraphSyntax;
  root: DotSubgraph;
  nodes: Map<string, DotNode>;
  edges: DotEdge[];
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

export function resolveGraph(syntax: GraphSyntax, source: SourceText, observer?: Observer): DotGraph {
  return new Resolver(syntax, source, observer).run();
}

/** The nodes of a subgraph at any depth, in the order of their first mention in the file. */
export function membersOf(subgraph: DotSubgraph): DotNode[] {
  const members = new Set<DotNode>();
  const pending = [subgraph];
  for (const { mentions, children } of pending) {
    for (const node of mentions) members.add(node);
    for (const child of children) pending.push(child);
  }
  return [...members].sort((a, b) => a.index - b.index);
}

function newSubgraph(name: string | undefined, parent: DotSubgraph | undefined): DotSubgraph {
  const attributes = parent?.attributes ?? new AttributeMap();
  const subgraph: DotSubgraph = {
    name,
    parent,
    children: [],
    mentions: [],
    empty: true,
    attributes,
    blocks: [],
  };
  parent?.children.push(subgraph);
  return subgraph;
}

class Resolver {
  private readonly nodes = new Map<string, DotNode>();
  private readonly edges: DotEdge[] = [];
  /** Edges that a later statement can name again: by their ends if strict, else by ends and key. */
  private readonly namedEdges = new Map<string | number, DotEdge>();
  private readonly namedSubgraphs = new Map<DotSubgraph, Map<string, DotSubgraph>>();
  /** A subgraph that is opened again lays these over what its parent has by then. */
  private readonly ownDefaults = new Map<DotSubgraph, Record<'node' | 'edge', Map<string, Assignment>>>();
  private edgesAskedFor = 0;
  private valuesCopied = 0;

  constructor(
    private readonly syntax: GraphSyntax,
    private readonly source: SourceText,
    private readonly observer?: Observer,
  ) {}

  run(): DotGraph {
    const root = newSubgraph(this.syntax.name, undefined);
    this.runBlock(this.syntax, { subgraph: root, node: new AttributeMap(), edge: new AttributeMap() });
    return { syntax: this.syntax, root, nodes: this.nodes, edges: this.edges };
  }

  private runBlock(block: Block, scope: Scope): void {
    scope.subgraph.blocks.push(block);
    for (const statement of block.statements) {
      if (statement.kind === 'chain') this.runChain(statement, scope);
      else this.setDefaults(statement, scope);
    }
    this.observer?.blockEnd(block, scope);
  }

  private setDefaults(statement: DefaultsStatement, scope: Scope): void {
    const { kind, attributes } = statement;
    const { subgraph } = scope;
    if (kind === 'graph') {
      subgraph.attributes = this.extended(subgraph.attributes, attributes.items);
      return;
    }
    const items = attributes.items.filter(({ name }) => kind === 'node' || name !== 'key');
    scope[kind] = this.extended(scope[kind], items);
    if (subgraph.name === undefined || !subgraph.parent) return;
    const own = this.ownDefaults.get(subgraph) ?? { node: new Map(), edge: new Map() };
    for (const item of items) own[kind].set(item.name, item);
    this.ownDefaults.set(subgraph, own);
  }

  private enter(block: Block, outer: Scope): DotSubgraph {
    const subgraph = this.subgraphNamed(block.name, outer.subgraph);
    const own = this.ownDefaults.get(subgraph);
    const node = own ? this.extended(outer.node, [...own.node.values()]) : outer.node;
    const edge = own ? this.extended(outer.edge, [...own.edge.values()]) : outer.edge;
    this.runBlock(block, { subgraph, node, edge });
    outer.subgraph.empty &&= subgraph.empty;
    return subgraph;
  }

  private subgraphNamed(name: string | undefined, parent: DotSubgraph): DotSubgraph {
    if (name === undefined) return newSubgraph(name, parent);
    const siblings = this.namedSubgraphs.get(parent) ?? new Map<string, DotSubgraph>();
    const subgraph = siblings.get(name) ?? newSubgraph(name, parent);
    this.namedSubgraphs.set(parent, siblings.set(name, subgraph));
    return subgraph;
  }

  private runChain(statement: ChainStatement, scope: Scope): void {
    const { operands } = statement;
    if (operands.length === 1 && operands[0].kind === 'nodes') {
      this.declareNodes(operands[0], statement, scope);
      return;
    }
    const sides = operands.map((operand) =>
      operand.kind === 'subgraph'
        ? this.enter(operand, scope)
        : operand.nodes.map((reference) => ({ node: this.mention(reference, scope), reference })),
    );
    let attributes: AttributeMap | undefined;
    for (let link = 0; link + 1 < sides.length; link++) {
      if (isEmpty(sides[link]) || isEmpty(sides[link + 1])) continue;
      attributes ??= this.extended(scope.edge, statement.attributes?.items ?? []);
      this.connect(endsOf(sides[link]), endsOf(sides[link + 1]), attributes, statement, link);
    }
  }

  private declareNodes(list: NodeList, statement: ChainStatement, scope: Scope): void {
    const prominence = statement.attributes ? 2 : 1;
    for (const reference of list.nodes) {
      const node = this.mention(reference, scope);
      if (statement.attributes) node.attributes = this.extended(node.attributes, statement.attributes.items);
      if (prominence <= node.prominence) continue;
      node.prominence = prominence;
      node.range = rangeOf(list.nodes.length === 1 ? statement : reference);
    }
  }

  private mention(reference: NodeReference, { subgraph, node: attributes }: Scope): DotNode {
    const { id } = reference;
    let node = this.nodes.get(id.text);
    if (!node) {
      checkLimit('nodes', this.nodes.size + 1, this.source, id);
      node = { name: id.text, index: this.nodes.size, attributes, range: rangeOf(id), prominence: 0 };
      this.nodes.set(id.text, node);
    }
    if (subgraph.parent) subgraph.mentions.push(node);
    subgraph.empty = false;
    this.observer?.node(node, reference, attributes);
    return node;
  }

  private connect(
    tails: End[],
    heads: End[],
    shared: AttributeMap,
    statement: ChainStatement,
    link: number,
  ): void {
    const { operands } = statement;
    const range =
      operands.length === 2
        ? rangeOf(statement)
        : { start: operands[link].start, end: operands[link + 1].end };
    this.edgesAskedFor += tails.length * heads.length;
    checkLimit('edges', this.edgesAskedFor, this.source, range);
    for (const tail of tails) {
      for (const head of heads) {
        const edge = this.addEdge(tail, head, shared, statement, range);
        if (edge) this.observer?.edge({ edge, statement, link, tail, head });
      }
    }
  }

  private addEdge(
    tail: End,
    head: End,
    shared: AttributeMap,
    statement: ChainStatement,
    range: SourceRange,
  ): DotEdge | undefined {
    const key = shared.get('key');
    const name = this.edgeName(tail.node.index, head.node.index, key);
    const known = name === undefined ? undefined : this.namedEdges.get(name);
    if (!known) {
      const attributes = this.withPorts(shared, tail, head, statement);
      const edge: DotEdge = { tail: tail.node, head: head.node, attributes, range };
      this.edges.push(edge);
      if (name !== undefined) this.namedEdges.set(name, edge);
      return edge;
    }
    if (key !== undefined && key !== known.attributes.get('key')) return undefined;
    const merged = this.extended(known.attributes, statement.attributes?.items ?? []);
    const [from, to] = known.tail === tail.node ? [tail, head] : [head, tail];
    known.attributes = this.withPorts(merged, from, to, statement);
    return known;
  }

  private edgeName(tail: number, head: number, key: string | undefined): string | number | undefined {
    const pair = this.syntax.directed || tail < head ? tail * MAX_NODES + head : head * MAX_NODES + tail;
    if (this.syntax.strict) return pair;
    return key === undefined ? undefined : `${pair} ${key}`;
  }

  /** A port on a node beats a default, and yields to the statement's own list. */
  private withPorts(base: AttributeMap, tail: End, head: End, statement: ChainStatement): AttributeMap {
    const tailPort = tail.reference?.port;
    const headPort = head.reference?.port;
    if (tailPort === undefined && headPort === undefined) return base;
    const attributes = this.copyOf(base, statement);
    if (tailPort !== undefined) attributes.assign('tailport', tailPort, false);
    if (headPort !== undefined) attributes.assign('headport', headPort, false);
    return attributes.assignAll(statement.attributes?.items ?? []);
  }

  private extended(base: AttributeMap, items: readonly Assignment[]): AttributeMap {
    if (items.length === 0) return base;
    this.valuesCopied += items.length;
    return this.copyOf(base, items[0]).assignAll(items);
  }

  private copyOf(base: AttributeMap, range: SourceRange): AttributeMap {
    this.valuesCopied += base.size;
    if (this.valuesCopied > MAX_ATTRIBUTE_VALUES) {
      throw this.source.error(
        'The graph has more than 20,000,000 attribute values, which is the limit.',
        range,
      );
    }
    return base.copy();
  }
}

function rangeOf({ start, end }: SourceRange): SourceRange {
  return { start, end };
}

function isEmpty(side: End[] | DotSubgraph): boolean {
  return !Array.isArray(side) && side.empty;
}

function endsOf(side: End[] | DotSubgraph): End[] {
  return Array.isArray(side) ? side : membersOf(side).map((node) => ({ node, reference: undefined }));
}
