import type { Compass, Graph, GraphEdge, GraphNode, Port } from '../../model/graph';
import { SourceText } from '../../model/source';
import { GraphBuilder, plainEdge, plainNode, quoted, type HyperedgeEnd } from '../builder';
import { chooseGraph } from '../choice';
import { styleFromAttributes } from '../network/style';
import { toBoolean } from '../values';
import { Keys } from './keys';
import {
  attributesOf,
  childOf,
  childrenOf,
  localName,
  parseDocument,
  startTagOf,
  type XmlElement,
} from './xml';
import { applyYedGraphics, isClosedGroup } from './yed';

export function readGraphml(source: SourceText, graphIndex: number): Graph {
  const root = parseDocument(source);
  const graphs = graphsOf(root, source);
  const keys = new Keys(root, source);
  warnOfStrayEdges(root, source);
  const names = graphs.map((graph) => graph.attributes.id ?? '');
  return chooseGraph(names, graphIndex, (index) => {
    const reader = new GraphReader(source, keys, 'as stored');
    const graph = reader.read(root, graphs[index]);
    return reader.hasClosedGroups
      ? { ...graph, opened: readOpened(graph, source.text, root, graphs[index]) }
      : graph;
  });
}

/** An edge that both graphs have has the same id in both. What is wrong with the hidden part is not reported. */
function readOpened(closed: Graph, text: string, root: XmlElement, element: XmlElement): Graph {
  const source = new SourceText(text);
  const opened = new GraphReader(source, new Keys(root, source), 'all open').read(root, element);
  const shown = new Map(closed.edges.map((edge) => [edge.range.start, edge]));
  for (const edge of opened.edges) {
    const twin = shown.get(edge.range.start);
    if (!twin) continue;
    edge.id = twin.id;
    if (twin.source === edge.source && twin.target === edge.target) continue;
    // Its stored course leads to the closed group.
    delete edge.route;
    delete edge.labelPosition;
  }
  return { ...opened, problems: closed.problems };
}

export function graphsOf(root: XmlElement, source: SourceText): XmlElement[] {
  const place = startTagOf(source.text, root);
  if (localName(root) !== 'graphml')
    throw source.error(
      `This is not GraphML: the root element is ${quoted(root.name)}, not "graphml".`,
      place,
    );
  const graphs = childrenOf(root, 'graph');
  if (graphs.length === 0) throw source.error('The file has no <graph> element.', place);
  return graphs;
}

interface Scope {
  directed: boolean;
  parent?: string;
  /** The closed group that stands for everything in this scope. */
  folder?: string;
}

class GraphReader {
  hasClosedGroups = false;
  private readonly builder: GraphBuilder;
  private readonly elements: Map<GraphNode | GraphEdge, XmlElement> = new Map();
  private readonly folders: Map<string, string> = new Map();
  private readonly edges: [XmlElement, Scope][] = [];

  constructor(
    private readonly source: SourceText,
    private readonly keys: Keys,
    private readonly groups: 'as stored' | 'all open',
  ) {
    this.builder = new GraphBuilder(source, 'graphml', 'ends');
  }

  read(root: XmlElement, element: XmlElement): Graph {
    const directed = isDirected(element, true);
    this.readContent(element, { directed });
    for (const [edge, scope] of this.edges) {
      if (localName(edge) === 'edge') this.readEdge(edge, scope);
      else this.readHyperedge(edge);
    }
    const graph = this.builder.finish(directed, this.keys.valuesOf(element));
    if (!applyYedGraphics(graph, { root, keys: this.keys, elements: this.elements }))
      styleFromAttributes(graph);
    return graph;
  }

  private readContent(graph: XmlElement, outer: Scope): void {
    const scope = { ...outer, directed: isDirected(graph, outer.directed) };
    warnOfStrayEdges(graph, this.source);
    for (const child of childrenOf(graph)) {
      const name = localName(child);
      if (name === 'node') this.readNode(child, scope);
      if (name === 'locator') this.builder.warn('Content in another file is not loaded.', child);
      if (name !== 'edge' && name !== 'hyperedge') continue;
      this.edges.push([child, scope]);
      for (const inner of childrenOf(child, 'graph')) this.readContent(inner, scope);
    }
  }

  private readNode(element: XmlElement, scope: Scope): void {
    const { id } = attributesOf(element);
    if (id === undefined) return this.builder.warn('A node without an id is not drawn.', element);
    warnOfStrayEdges(element, this.source);
    const inner = childrenOf(element, 'graph');
    const isFolder = inner.length > 0 && isClosedGroup(element, this.keys);
    const isClosed = isFolder && this.groups === 'as stored';
    this.hasClosedGroups ||= isClosed;
    if (scope.folder !== undefined) this.folders.set(id, scope.folder);
    else {
      const node = plainNode(id, this.keys.valuesOf(element), element);
      if (scope.parent !== undefined) node.parent = scope.parent;
      if (inner.length > 0 && !isClosed) node.group = true;
      if (isFolder && !isClosed) node.folded = true;
      if (this.builder.addNode(node)) this.elements.set(node, element);
      if (isClosed)
        this.source.report(
          'hint',
          'This group is closed, so it starts folded.',
          startTagOf(this.source.text, element),
        );
    }
    const locator = childOf(element, 'locator');
    if (locator) this.builder.warn('Content in another file is not loaded.', locator);
    const folder = scope.folder ?? (isClosed ? id : undefined);
    for (const graph of inner) this.readContent(graph, { directed: scope.directed, parent: id, folder });
  }

  private readEdge(element: XmlElement, scope: Scope): void {
    const {
      id = '',
      source: from,
      target: to,
      directed: own,
      sourceport,
      targetport,
    } = attributesOf(element);
    if (from === undefined || to === undefined)
      return this.builder.warn('An edge needs a source and a target. This one is not drawn.', element);
    const [source, target] = [this.shown(from), this.shown(to)];
    if (source === target && (source !== from || target !== to)) return;
    const directed = toBoolean(own) ?? scope.directed;
    const attributes = this.keys.valuesOf(element);
    const edge = this.builder.addEdge(
      plainEdge({ id, source, target, directed, attributes, range: element }),
    );
    const [sourcePort, targetPort] = [portNamed(sourceport), portNamed(targetport)];
    if (sourcePort) edge.sourcePort = sourcePort;
    if (targetPort) edge.targetPort = targetPort;
    this.elements.set(edge, element);
  }

  private readHyperedge(element: XmlElement): void {
    const ends = childrenOf(element, 'endpoint').map((endpoint): HyperedgeEnd => {
      const { node = '', type, port } = attributesOf(endpoint);
      // The type says what the hyperedge is to the node: one that goes out of it, or comes in.
      const role = type === 'out' ? 'source' : type === 'in' ? 'target' : 'undirected';
      return { node: this.shown(node), role, port: portNamed(port), range: endpoint };
    });
    const attributes = this.keys.valuesOf(element);
    this.builder.addHyperedge({ id: element.attributes.id, ends, attributes, range: element });
  }

  private shown(id: string): string {
    return this.folders.get(id) ?? id;
  }
}

/** Such as `<Edge>`, `<link source target>`, a wrapper `<edges>`, or an `<edge>` outside any graph. */
function warnOfStrayEdges(parent: XmlElement, source: SourceText): void {
  for (const child of childrenOf(parent)) {
    const name = localName(child);
    if (localName(parent) === 'graph' && (name === 'edge' || name === 'hyperedge')) continue;
    if (
      !/^(edge|link|arc|connection)s?$/i.test(name) &&
      !('source' in child.attributes && 'target' in child.attributes)
    )
      continue;
    const message = `${quoted(child.name)} looks like edges, but is not drawn. Only <edge> directly in a <graph> is read.`;
    source.report('warning', message, startTagOf(source.text, child));
  }
}

function isDirected(graph: XmlElement, otherwise: boolean): boolean {
  const { edgedefault } = attributesOf(graph);
  return edgedefault === undefined ? otherwise : edgedefault.trim().toLowerCase() !== 'undirected';
}

const COMPASS_BY_NAME: ReadonlyMap<string, Compass> = new Map(
  Object.entries({
    n: 'north top',
    e: 'east right',
    s: 'south bottom',
    w: 'west left',
    ne: 'northeast',
    nw: 'northwest',
    se: 'southeast',
    sw: 'southwest',
  }).flatMap(([compass, names]) =>
    [compass, ...names.split(' ')].map((name): [string, Compass] => [name, compass as Compass]),
  ),
);

/** Plain GraphML gives a port no place, so only its name can suggest one. */
function portNamed(name: string | undefined): Port | undefined {
  const compass =
    name === undefined ? undefined : COMPASS_BY_NAME.get(name.toLowerCase().replace(/[-_ ]/g, ''));
  return compass && { compass };
}
