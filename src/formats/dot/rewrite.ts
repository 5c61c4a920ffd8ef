// Takes nodes and edges out of statements, or gives one edge a statement of its own, and changes nothing else.
//
// A chain is cut at each link that changes, and what is left of such a link is written out again. A node that
// loses its edge keeps a bare mention in the same place unless another mention gives it the same defaults and
// the same subgraphs.
import type { SourceRange, TextEdit } from '../../model/source';
import { isCluster } from './clusters';
import type { DotEdge, DotNode, DotSubgraph, EdgeMention, End } from './dot-graph';
import type { Block, ChainStatement, NodeList, NodeReference, Operand } from './syntax';
import { spellingOf, type Trace } from './trace';

export interface Change {
  /** By name. */
  deletedNodes: ReadonlySet<string>;
  deletedEdges: ReadonlySet<DotEdge>;
  deletedClusters: ReadonlySet<DotSubgraph>;
  /** They go whole, to be written elsewhere. */
  movedClusters?: ReadonlySet<DotSubgraph>;
  /** This edge is written on its own, with this attribute list. */
  singled?: { mention: EdgeMention; attributes: string };
}

/** Edges of one link that one statement can make: from each of `tails` to each of `heads`. */
interface Bundle {
  tails: End[];
  heads: End[];
  attributes: string;
}

interface ChainStep {
  mentions: EdgeMention[];
  cut: boolean;
  /** Its edges are written after all operands. */
  waits: boolean;
}

type IsGone = (reference: NodeReference) => boolean;

export const NO_CHANGE: Change = {
  deletedNodes: new Set(),
  deletedEdges: new Set(),
  deletedClusters: new Set(),
};

/** With a block, the change is made in that alone. */
export function rewriteGraph(trace: Trace, change: Change, block: Block = trace.graph.syntax): TextEdit[] {
  return new Rewriter(trace, change).blockEdits(block);
}

/** The nodes of a list, or of braces that hold nothing but names; such an operand has no effect of its own. */
function plainReferences(operand: Operand): NodeReference[] | undefined {
  if (operand.kind === 'nodes') return operand.nodes;
  const lists = operand.statements.flatMap((statement) =>
    statement.kind === 'chain' &&
    !statement.attributes &&
    statement.operands.length === 1 &&
    statement.operands[0].kind === 'nodes'
      ? [statement.operands[0].nodes]
      : [],
  );
  return operand.name === undefined && lists.length === operand.statements.length ? lists.flat() : undefined;
}

/**
 * Edges into a subgraph with statements of its own must wait until it has declared its nodes, and so must later
 * edges, to keep their order. A subgraph that the chain opens twice has all its members at both places. In a
 * strict graph the first statement of an edge picks its defaults, and those inside operands run first.
 */
function firstWaiting(operands: readonly Operand[], links: readonly ChainStep[], strict: boolean): number {
  if (!links.some(({ cut }) => cut)) return links.length;
  const names = operands.flatMap((operand) => (operand.kind === 'subgraph' ? (operand.name ?? []) : []));
  if (new Set(names).size < names.length || (strict && operands.slice(1).some(holdsEdges))) return 0;
  const first = links.findIndex(
    ({ cut, mentions }, index) => cut && mentions.length > 0 && !plainReferences(operands[index + 1]),
  );
  return first < 0 ? links.length : first;
}

function holdsEdges(operand: Operand): boolean {
  return (
    operand.kind === 'subgraph' &&
    operand.statements.some(
      (statement) =>
        statement.kind === 'chain' && (statement.operands.length > 1 || holdsEdges(statement.operands[0])),
    )
  );
}

class Rewriter {
  private readonly dropped = new Set<NodeReference>();
  private readonly isDeleted: IsGone = ({ id }) => this.change.deletedNodes.has(id.text);

  constructor(
    private readonly trace: Trace,
    private readonly change: Change,
  ) {}

  blockEdits(block: Block, isGone: IsGone = this.isDeleted): TextEdit[] {
    const removed: SourceRange[] = [];
    const edits = block.statements.flatMap((statement) => {
      const inner = statement.kind === 'chain' ? this.chainEdits(statement, block, isGone) : [];
      if (!inner) removed.push(statement);
      return inner ?? [];
    });
    const { splicer } = this.trace;
    return splicer.merged(edits.concat(splicer.remove(removed)));
  }

  /** Undefined if nothing is left of the statement. */
  private chainEdits(statement: ChainStatement, block: Block, isGone: IsGone): TextEdit[] | undefined {
    const inner = statement.operands.map((operand) => this.operandEdits(operand, isGone));
    if (inner.length === 1) return inner[0];
    const links = this.linksOf(statement, inner);
    if (!links.some(({ cut }) => cut)) return inner.flatMap((edits) => edits ?? []);
    const statements = this.split(statement, block, links, inner);
    return statements.length > 0 ? [this.trace.splicer.replaceStatement(statement, statements)] : undefined;
  }

  /** Undefined if nothing is left of the operand. */
  private operandEdits(operand: Operand, isGone: IsGone): TextEdit[] | undefined {
    if (operand.kind === 'nodes') return this.listEdits(operand, isGone);
    return this.isEmptied(operand) ? undefined : this.blockEdits(operand, isGone);
  }

  private listEdits({ nodes }: NodeList, isGone: IsGone): TextEdit[] | undefined {
    const { splicer } = this.trace;
    const lastKept = nodes.findLastIndex((reference) => !isGone(reference));
    if (lastKept < 0) return undefined;
    const gaps = nodes
      .slice(0, lastKept)
      .flatMap((reference, index) =>
        isGone(reference) ? [{ start: reference.start, end: nodes[index + 1].start }] : [],
      );
    if (lastKept + 1 < nodes.length)
      gaps.push({ start: nodes[lastKept].end, end: nodes[nodes.length - 1].end });
    return gaps.map((gap) => splicer.replace(gap, ''));
  }

  /** Braces go with their last node; what the author named stays, unless it was deleted itself. */
  private isEmptied(block: Block): boolean {
    const subgraph = this.trace.scopes.get(block)?.subgraph;
    if (!subgraph || subgraph.members.empty) return false;
    if (this.change.movedClusters?.has(subgraph)) return true;
    const isMereBraces =
      subgraph.name === undefined && subgraph.children.length === 0 && !isCluster(subgraph);
    if (!isMereBraces && !this.change.deletedClusters.has(subgraph)) return false;
    return subgraph.members.list().every(({ name }) => this.change.deletedNodes.has(name));
  }

  private linksOf(statement: ChainStatement, inner: readonly (TextEdit[] | undefined)[]): ChainStep[] {
    const { deletedNodes, deletedEdges, singled } = this.change;
    const links = inner
      .slice(1)
      .map((next, index): ChainStep => ({ mentions: [], cut: !inner[index] || !next, waits: false }));
    for (const mention of this.trace.edgeMentions.get(statement) ?? []) {
      if (deletedNodes.has(mention.tail.node.name) || deletedNodes.has(mention.head.node.name)) continue;
      const link = links[mention.link];
      if (!deletedEdges.has(mention.edge)) link.mentions.push(mention);
      link.cut ||= deletedEdges.has(mention.edge) || mention === singled?.mention;
    }
    for (const link of links.slice(firstWaiting(statement.operands, links, this.trace.graph.syntax.strict)))
      link.cut = link.waits = true;
    return links;
  }

  /** The statements that take the chain's place. */
  private split(
    statement: ChainStatement,
    block: Block,
    links: readonly ChainStep[],
    inner: readonly (TextEdit[] | undefined)[],
  ): string[] {
    const { operands } = statement;
    const { splicer } = this.trace;
    const list = statement.attributes
      ? splicer.slice({ start: operands[operands.length - 1].end, end: statement.attributes.end })
      : '';

    const [statements, waiting]: string[][] = [[], []];
    for (let first = 0, last = 0; last < operands.length; last++) {
      const link = links.at(last);
      if (link && !link.cut) continue;
      const edits = inner.slice(first, last + 1).flatMap((operandEdits) => operandEdits ?? []);
      const text = splicer.edited({ start: operands[first].start, end: operands[last].end }, edits);
      if (first < last) statements.push(text + list);
      else if (inner[last]) {
        const rewritten = [links[last - 1], link].flatMap((beside) =>
          beside && !beside.waits ? beside.mentions : [],
        );
        for (const piece of this.alone(operands[last], text, block, rewritten)) statements.push(piece);
      }
      for (const piece of this.writeLink(link?.mentions ?? [], operands[last], operands[last + 1], list)) {
        (link?.waits ? waiting : statements).push(piece);
      }
      first = last + 1;
    }
    return statements.concat(waiting);
  }

  /** What must stay of an operand that has lost its links; the edges in `rewritten` name their ends anyway. */
  private alone(operand: Operand, text: string, block: Block, rewritten: readonly EdgeMention[]): string[] {
    const references = plainReferences(operand);
    if (!references) return [text];
    const named = new Set(rewritten.flatMap(({ tail, head }) => [tail.node.name, head.node.name]));
    return references
      .filter(
        (reference) =>
          !this.isDeleted(reference) && !named.has(reference.id.text) && !this.drop(reference, block),
      )
      .map(({ id }) => this.trace.splicer.slice(id));
  }

  /** Gives a mention up if the node is the same without it. */
  private drop(reference: NodeReference, block: Block): boolean {
    const node = this.trace.graph.nodes.get(reference.id.text) as DotNode;
    const mentions = this.trace.nodeMentions.get(node) ?? [];
    const isOther: IsGone = (other) => other !== reference && !this.dropped.has(other);
    const first = mentions.find((mention) => isOther(mention.reference));
    const sameDefaults =
      first !== undefined &&
      (first.reference.start < reference.start ||
        first.defaults === mentions.find((mention) => mention.reference === reference)?.defaults);
    const spare =
      sameDefaults &&
      mentions.some(
        ({ reference: other }) => other.start > block.open && other.end < block.end && isOther(other),
      );
    if (spare) this.dropped.add(reference);
    return spare;
  }

  private writeLink(mentions: readonly EdgeMention[], left: Operand, right: Operand, list: string): string[] {
    const bundles = this.bundle(mentions, list);
    const operator = this.trace.graph.syntax.directed ? '->' : '--';
    const side = (ends: End[], operand: Operand): string =>
      this.writeEnds(ends, operand, bundles.length === 1);
    return bundles.map(
      ({ tails, heads, attributes }) => `${side(tails, left)} ${operator} ${side(heads, right)}${attributes}`,
    );
  }

  /** Joins edges from one tail, and then tails with the same heads, keeping their order. */
  private bundle(mentions: readonly EdgeMention[], list: string): Bundle[] {
    const { singled } = this.change;
    const fans: Bundle[] = [];
    for (const mention of mentions) {
      const attributes = mention === singled?.mention ? singled.attributes : list;
      const last = fans.at(-1);
      if (last?.tails[0] === mention.tail && last.attributes === attributes) last.heads.push(mention.head);
      else fans.push({ tails: [mention.tail], heads: [mention.head], attributes });
    }
    const bundles: Bundle[] = [];
    for (const fan of fans) {
      const last = bundles.at(-1);
      const alike = last?.attributes === fan.attributes && last.heads.length === fan.heads.length;
      if (alike && last.heads.every((head, index) => head === fan.heads[index]))
        last.tails.push(fan.tails[0]);
      else bundles.push(fan);
    }
    return bundles;
  }

  /** Some ends out of an operand; with `keepForm`, in its own layout if it is plain. */
  private writeEnds(ends: readonly End[], operand: Operand, keepForm: boolean): string {
    const { splicer } = this.trace;
    if (keepForm && ends.length > 1 && plainReferences(operand)) {
      const kept = new Set<NodeReference | string>(ends.map(({ node, reference }) => reference ?? node.name));
      const isGone: IsGone = (reference) => !kept.has(reference) && !kept.has(reference.id.text);
      return splicer.edited(operand, this.operandEdits(operand, isGone) ?? []);
    }
    const names = ends.map(({ node, reference }) =>
      reference ? splicer.slice(reference) : spellingOf(this.trace, node),
    );
    return operand.kind === 'nodes' || names.length === 1 ? names.join(', ') : `{${names.join(' ')}}`;
  }
}
