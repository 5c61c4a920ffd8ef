// Runs the statements of a graph as Graphviz does, giving its nodes, edges and subgraphs with their attributes.
import { SourceText, type SourceRange } from '../../model/source';
import { checkLimit, MAX_ATTRIBUTE_VALUES, MAX_NODES, TOO_MANY_VALUES } from '../limits';
import { AttributeMap } from './attribute-map';
import {
  Members,
  type DotEdge,
  type DotGraph,
  type DotNode,
  type DotSubgraph,
  type End,
  type Observer,
  type Scope,
} from './dot-graph';
import { parseDot } from './parser';
import type {
  Assignment,
  Block,
  ChainStatement,
  DefaultsStatement,
  GraphSyntax,
  Listener,
  NodeList,
  NodeReference,
  Statement,
} from './syntax';
import { rangeOf } from '../builder';

const MAX_SUBGRAPHS = 1_000_000;
const NO_ITEMS: readonly Assignment[] = [];

/** A block that is open, with the operands of its current statement. */
interface Frame extends Scope {
  sides: (End[] | DotSubgraph)[];
  mentionsBefore: number;
}

/** One of the graphs of a file; the last, if there are fewer. With an observer, the syntax tree is kept. */
export function resolveGraph(source: SourceText, graphIndex: number, observer?: Observer): DotGraph {
  const resolver = new Resolver(source, observer);
  const graphs = parseDot(source, graphIndex, resolver);
  const { root, nodes, edges, firstUses } = resolver;
  const syntax = graphs[graphIndex];
  if (syntax)
    return {
      syntax,
      root,
      nodes,
      edges,
      firstUses,
      graphNames: graphs.map(({ name }) => name ?? ''),
      graphIndex,
    };
  // The parser's warnings are given already.
  return resolveGraph(new SourceText(source.text), graphs.length - 1, observer);
}

function newSubgraph(
  name: string | undefined,
  parent: DotSubgraph | undefined,
  allMentions: readonly DotNode[],
): DotSubgraph {
  const attributes = parent?.attributes ?? new AttributeMap();
  const subgraph: DotSubgraph = {
    name,
    parent,
    children: [],
    mentions: [],
    members: new Members(allMentions),
    attributes,
    blocks: [],
  };
  parent?.children.push(subgraph);
  return subgraph;
}

class Resolver implements Listener {
  readonly keepsTree: boolean;
  private readonly allMentions: DotNode[] = [];
  readonly root = newSubgraph(undefined, undefined, this.allMentions);
  readonly firstUses = new Map<string, Assignment>();
  readonly nodes = new Map<string, DotNode>();
  readonly edges: DotEdge[] = [];
  private syntax: Pick<GraphSyntax, 'directed' | 'strict'> = { directed: false, strict: false };
  private frame: Frame = {
    subgraph: this.root,
    node: new AttributeMap(),
    edge: new AttributeMap(),
    sides: [],
    mentionsBefore: 0,
  };
  private readonly outerFrames: Frame[] = [];
  /** Edges that a later statement can name again: by their ends if strict, else by ends and key. */
  private readonly namedEdges = new Map<string | number, DotEdge>();
  private readonly namedSubgraphs = new Map<DotSubgraph, Map<string, DotSubgraph>>();
  /** A subgraph that is opened again lays these over what its parent has by then. */
  private readonly ownDefaults = new Map<DotSubgraph, Record<'node' | 'edge', Map<string, Assignment>>>();
  private edgesAskedFor = 0;
  private valuesCopied = 0;
  private blocksOpened = 0;

  constructor(
    private readonly source: SourceText,
    private readonly observer?: Observer,
  ) {
    this.keepsTree = observer !== undefined;
  }

  enter(block: Block): void {
    if (this.blocksOpened++ > MAX_SUBGRAPHS)
      throw this.source.error('The graph has more than 1,000,000 subgraphs, which is the limit.', block);
    if ('strict' in block) {
      this.syntax = block as GraphSyntax;
      this.root.name = block.name;
      this.root.blocks.push(block);
      return;
    }
    const outer = this.frame;
    const subgraph = this.subgraphNamed(block.name, outer.subgraph);
    const own = this.ownDefaults.get(subgraph);
    const node = own ? this.extended(outer.node, [...own.node.values()]) : outer.node;
    const edge = own ? this.extended(outer.edge, [...own.edge.values()]) : outer.edge;
    subgraph.blocks.push(block);
    this.outerFrames.push(outer);
    this.frame = { subgraph, node, edge, sides: [], mentionsBefore: this.allMentions.length };
  }

  leave(block: Block): void {
    this.observer?.blockEnd(block, this.frame);
    const [{ subgraph, mentionsBefore }, outer] = [this.frame, this.outerFrames.pop()];
    if (!outer) return;
    subgraph.members.addSince(mentionsBefore);
    outer.sides.push(subgraph);
    this.frame = outer;
  }

  nodeList({ nodes }: NodeList): void {
    const { frame } = this;
    frame.sides.push(nodes.map((reference) => ({ node: this.mention(reference, frame), reference })));
  }

  statement(statement: Statement): void {
    for (const item of statement.attributes?.items ?? NO_ITEMS)
      if (!this.firstUses.has(item.name)) this.firstUses.set(item.name, item);
    const { frame } = this;
    if (statement.kind === 'chain') this.runChain(statement, frame);
    else this.setDefaults(statement, frame);
    while (frame.sides.length > 0) frame.sides.pop();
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

  private subgraphNamed(name: string | undefined, parent: DotSubgraph): DotSubgraph {
    if (name === undefined) return newSubgraph(name, parent, this.allMentions);
    const siblings = this.namedSubgraphs.get(parent) ?? new Map<string, DotSubgraph>();
    const subgraph = siblings.get(name) ?? newSubgraph(name, parent, this.allMentions);
    this.namedSubgraphs.set(parent, siblings.set(name, subgraph));
    return subgraph;
  }

  private runChain(statement: ChainStatement, scope: Frame): void {
    const { sides } = scope;
    if (sides.length === 1 && Array.isArray(sides[0])) this.declareNodes(sides[0], statement);
    let attributes: AttributeMap | undefined;
    for (let link = 0; link + 1 < sides.length; link++) {
      if (isEmpty(sides[link]) || isEmpty(sides[link + 1])) continue;
      attributes ??= this.extended(scope.edge, statement.attributes?.items ?? NO_ITEMS);
      this.connect(endsOf(sides[link]), endsOf(sides[link + 1]), attributes, statement, link);
    }
  }

  private declareNodes(list: readonly End[], statement: ChainStatement): void {
    const prominence = statement.attributes ? 2 : 1;
    for (const { node, reference = statement } of list) {
      if (statement.attributes) node.attributes = this.extended(node.attributes, statement.attributes.items);
      if (prominence <= node.prominence) continue;
      node.prominence = prominence;
      node.range = rangeOf(list.length === 1 ? statement : reference);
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
    if (subgraph.parent) {
      subgraph.mentions.push(node);
      this.allMentions.push(node);
    }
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
    const merged = this.extended(known.attributes, statement.attributes?.items ?? NO_ITEMS);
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
    if (tail.reference?.port === undefined && head.reference?.port === undefined) return base;
    return this.extended(base, [
      ...portAs('tailport', tail),
      ...portAs('headport', head),
      ...(statement.attributes?.items ?? NO_ITEMS),
    ]);
  }

  /** Each element gets its own copy of the defaults, so a small file could otherwise fill the memory. */
  private extended(base: AttributeMap, items: readonly Assignment[]): AttributeMap {
    if (items.length === 0) return base;
    this.valuesCopied += base.size + items.length;
    if (this.valuesCopied <= MAX_ATTRIBUTE_VALUES) return base.with(items);
    throw this.source.error(TOO_MANY_VALUES, items[0]);
  }
}

function portAs(name: string, { reference }: End): Assignment[] {
  if (reference?.port === undefined) return [];
  const { port, start, end } = reference;
  return [{ name, value: { text: port, html: false, start, end }, start, end }];
}

function isEmpty(side: End[] | DotSubgraph): boolean {
  return !Array.isArray(side) && side.members.empty;
}

function endsOf(side: End[] | DotSubgraph): End[] {
  return Array.isArray(side) ? side : side.members.list().map((node) => ({ node, reference: undefined }));
}
