// The GraphML that a graph was read from, parsed again for what only an export needs.
import type { Graph, GraphEdge, GraphNode } from '../../model/graph';
import { SourceText } from '../../model/source';
import { Keys, type Key } from './keys';
import { childOf, childrenOf, localName, parseDocument, type XmlElement } from './xml';

const OWNERS = new Set(['graph', 'node', 'edge', 'hyperedge', 'endpoint']);
const REALIZERS = /^(node|edge)graphics$/;
const LIVE_LOOKS = /^((Node|Edge)(Geometry|Style|Labels)|\w+ViewState|Expanded)$/;

/** Whether it holds looks and places, for which an export has the drawing's. */
export function isRedrawn({ name, isGraphics }: Key): boolean {
  return REALIZERS.test(name) || (isGraphics && LIVE_LOOKS.test(name));
}

export class GraphmlOrigin {
  readonly root: XmlElement;
  readonly graph: XmlElement;
  readonly keys: Keys;
  private readonly byStart: Map<number, XmlElement> = new Map();

  static of({ origin }: Graph): GraphmlOrigin | undefined {
    return origin?.format === 'graphml' ? new GraphmlOrigin(origin.text, origin.graphIndex) : undefined;
  }

  private constructor(
    readonly text: string,
    graphIndex: number,
  ) {
    const source = new SourceText(text);
    this.root = parseDocument(source);
    this.graph = childrenOf(this.root, 'graph')[graphIndex];
    this.keys = new Keys(this.root, source);
    const owners = [this.graph];
    for (const owner of owners) {
      this.byStart.set(owner.start, owner);
      for (const child of childrenOf(owner)) if (OWNERS.has(localName(child))) owners.push(child);
    }
  }

  /** A `<node>` or a `<hyperedge>`; nothing for a node that a view has made. */
  nodeElement({ id, range, support }: GraphNode): XmlElement | undefined {
    const element = this.byStart.get(range.start);
    const kind = element && localName(element);
    return (kind === 'node' ? element?.attributes.id === id : kind === 'hyperedge' && support)
      ? element
      : undefined;
  }

  /** An `<edge>` or an `<endpoint>`. */
  edgeElement({ range }: GraphEdge): XmlElement | undefined {
    const element = this.byStart.get(range.start);
    return element && ['edge', 'endpoint'].includes(localName(element)) ? element : undefined;
  }

  /** The names of the ports at the edge's ends, unless a closed group has taken an end over. */
  portsOf(edge: GraphEdge): { sourceport?: string; targetport?: string } {
    const element = this.edgeElement(edge);
    if (!element) return {};
    const { attributes } = element;
    const portAt = (end: 'source' | 'target'): string | undefined => {
      const [node, port] = localName(element) === 'edge' ? [end, `${end}port`] : ['node', 'port'];
      return attributes[node] === edge[end] ? attributes[port] : undefined;
    };
    return { sourceport: portAt('source'), targetport: portAt('target') };
  }

  /** What no export has a place for. */
  lostParts(): string[] {
    const owners = [...this.byStart.values()];
    const hasGraph = (owner: XmlElement): boolean =>
      localName(owner).endsWith('edge') && childOf(owner, 'graph') !== undefined;
    const hasOwnFigure = (owner: XmlElement): boolean =>
      /^(Generic|Table)Node$/.test(localName(childOf(this.keys.data(owner, 'nodegraphics')) ?? owner));
    return [
      owners.some(hasGraph) && 'graphs inside edges (but for their nodes and edges)',
      owners.some(hasOwnFigure) && "yEd's palette figures and tables (written as plain shapes)",
    ].flatMap((part) => part || []);
  }
}
