import type { Block, ChainStatement, Statement } from '../../formats/dot/syntax';
import { traceGraph, type Trace } from '../../formats/dot/trace';
import type { SourceRange } from '../../model/source';
import type { ElementId } from '../../protocol/explore';

/** Finds what a place in a DOT text speaks of: any mention of a node, and every edge that a statement makes. */
export class DotMentions {
  private readonly trace: Trace;
  private readonly edgeIds = new Map<object, string>();
  private readonly clusterIds = new Map<Block, string>();

  constructor(text: string, graphIndex: number) {
    this.trace = traceGraph(text, graphIndex);
    for (const [id, edge] of this.trace.edgesById) this.edgeIds.set(edge, id);
    for (const { id, subgraph } of this.trace.clusters)
      for (const block of subgraph.blocks) this.clusterIds.set(block, id);
  }

  at(offset: number): ElementId[] {
    return this.inBlock(this.trace.graph.syntax, offset) ?? [];
  }

  /** The parser bounds the depth. */
  private inBlock(block: Block, offset: number): ElementId[] | undefined {
    const statement = touched<Statement>(block.statements, offset);
    const found = statement?.kind === 'chain' ? this.inChain(statement, offset) : undefined;
    const cluster = this.clusterIds.get(block);
    return found ?? (cluster === undefined ? undefined : [{ kind: 'node', id: cluster }]);
  }

  private inChain(statement: ChainStatement, offset: number): ElementId[] | undefined {
    const { operands } = statement;
    const operand = touched(operands, offset);
    if (operand?.kind === 'subgraph') return this.inBlock(operand, offset) ?? this.edgesOf(statement);
    const reference = operand && touched(operand.nodes, offset);
    if (reference) return [{ kind: 'node', id: reference.id.text }];
    if (operands.length > 1) {
      const next = operands.findIndex(({ start }) => start > offset);
      return this.edgesOf(statement, next > 0 ? next - 1 : undefined);
    }
    const [only] = operands;
    return only.kind === 'nodes'
      ? only.nodes.map(({ id }) => ({ kind: 'node', id: id.text }))
      : this.inBlock(only, offset);
  }

  /** With `link`, only those from that operand to the next. */
  private edgesOf(statement: ChainStatement, link?: number): ElementId[] | undefined {
    return this.trace.edgeMentions
      .get(statement)
      ?.filter((mention) => link === undefined || mention.link === link)
      .map(({ edge }) => ({ kind: 'edge', id: this.edgeIds.get(edge) as string }));
  }
}

/** A cursor at the end of a part is still at it, unless another begins there. */
function touched<T extends SourceRange>(parts: readonly T[], offset: number): T | undefined {
  const part = parts.findLast(({ start }) => start <= offset);
  return part && offset <= part.end ? part : undefined;
}
