import type { Graph, GraphEdge, GraphNode } from '../../model/graph';
import type { ElementId, Mentioned } from '../../protocol/explore';
import { DotMentions } from './dot-mentions';

const MOST_MENTIONED = 500;
/** How far to look either way for the quotes round an id, or the end of a line. */
const REACH = 400;
const END_KEY = /\b(sources?|targets?|from|to|fromNode|toNode|tail|head|node)["']?\s*[:=]\s*\[?\s*["']?$/;

/** A graph with its text: from an element to its place, and back. */
export class SourceMap {
  private readonly nodes: Map<string, GraphNode>;
  private readonly edges: Map<string, GraphEdge>;
  private dotMentions?: DotMentions;

  constructor(
    readonly text: string,
    readonly graph: Graph,
  ) {
    this.nodes = new Map(graph.nodes.map((node) => [node.id, node]));
    this.edges = new Map(graph.edges.map((edge) => [edge.id, edge]));
  }

  element({ kind, id }: ElementId): GraphNode | GraphEdge | undefined {
    return (kind === 'node' ? this.nodes : this.edges).get(id);
  }

  mentionedAt(cursor: number): Mentioned {
    const offset = withinLine(this.text, cursor);
    const found = this.graph.format === 'dot' ? this.inDot(offset) : this.innermostAt(offset);
    const elements = found.slice(0, MOST_MENTIONED);
    return { elements, groups: elements.length > 0 ? this.groupsRound(elements[0]) : [] };
  }

  private inDot(offset: number): ElementId[] {
    return (this.dotMentions ??= new DotMentions(this.text, this.graph.graphIndex)).at(offset);
  }

  private innermostAt(offset: number): ElementId[] {
    const size = ({ range }: GraphNode | GraphEdge): number => range.end - range.start;
    const round = [this.graph.nodes, this.graph.edges].flatMap((list: (GraphNode | GraphEdge)[]) =>
      list.filter(({ range }) => range.start <= offset && offset <= range.end && range.end > range.start),
    );
    const least = round.reduce((smallest, element) => Math.min(smallest, size(element)), Infinity);
    const innermost = round.filter((element) => size(element) === least);
    // A node that only edges name has the range of the first of them.
    const edges = innermost.filter((element) => 'source' in element);
    if (edges.length === 0) return innermost.map(({ id }) => ({ kind: 'node', id }));
    const end = edges
      .flatMap(({ source, target }) => [source, target])
      .find((id) => this.isEndAt(id, offset));
    return end === undefined ? edges.map(({ id }) => ({ kind: 'edge', id })) : [{ kind: 'node', id: end }];
  }

  /** Whether the cursor is in this id, written as the end of an edge. */
  private isEndAt(id: string, offset: number): boolean {
    const { text } = this;
    for (let start = Math.max(0, offset - Math.min(id.length, REACH)); start <= offset; start++) {
      if (!text.startsWith(id, start) || !/["',\s\]}]/.test(text.charAt(start + id.length))) continue;
      if (END_KEY.test(text.slice(Math.max(0, start - 60), start))) return true;
    }
    return false;
  }

  private groupsRound({ kind, id }: ElementId): string[] {
    const groups: string[] = [];
    let node = this.nodes.get(kind === 'node' ? id : (this.edges.get(id)?.source ?? ''));
    for (; node?.parent !== undefined; node = this.nodes.get(node.parent)) groups.push(node.parent);
    return groups;
  }
}

/** A cursor in a line's indentation, or after its last word, means what the line says. */
function withinLine(text: string, offset: number): number {
  const before = text
    .slice(Math.max(0, offset - REACH), offset)
    .split('\n')
    .at(-1) as string;
  const [after] = text.slice(offset, offset + REACH).split('\n');
  if (before.trim() === '') return after.trim() === '' ? offset : offset + after.search(/\S/);
  return after.trim() === '' ? offset - before.length + before.trimEnd().replace(/,$/, '').length : offset;
}
