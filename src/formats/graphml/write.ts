import type { Drawing, DrawnNode } from '../../model/drawing';
import type { Attributes, Graph, GraphEdge, GraphNode } from '../../model/graph';
import { dotOf } from '../dot/subgraph-tree';
import { dotOnlyParts } from '../dot/unread';
import { unreadJson } from '../json/unread';
import { withUnread, type Unread } from '../unread';
import { Copier } from './copy';
import { DETAILS, edgeDetails, graphDetails, nodeDetails } from './details';
import { withFolders, type WrittenEdge, type WrittenNode } from './folders';
import { KeyTable } from './key-table';
import { markup, tag, type Tag } from './markup';
import { GraphmlOrigin } from './origin';
import { SourceDataCopier, type CopiedData } from './source-data';
import { TRAITS, traitsOf } from './traits';
import { unreadOfHyperedges } from './unread';
import { edgeGraphics, folderGraphics, ImageResources, nodeGraphics } from './write-graphics';
import { childOf, childrenOf, localName, type XmlElement } from './xml';

const NAMESPACES = {
  xmlns: 'http://graphml.graphdrawing.org/xmlns',
  'xmlns:y': 'http://www.yworks.com/xml/graphml',
};

/**
 * GraphML that yEd opens with the drawing's geometry and looks, and that keeps the data of the graph's file.
 * The parts of that file for which there is no place are added to `leftOut`.
 */
export function writeGraphml(graph: Graph, drawing: Drawing, leftOut: string[] = []): string {
  const [origin, dot] = [GraphmlOrigin.of(graph), dotOf(graph)];
  leftOut.push(...(origin?.lostParts() ?? []), ...(dot ? dotOnlyParts(dot) : []));
  const unread: Unread | undefined = origin ? unreadOfHyperedges(origin) : unreadJson(graph);
  const root = new GraphmlWriter(unread ? withUnread(graph, unread) : graph, origin).write(drawing);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${markup(root, '\n', '  ')}\n`;
}

class GraphmlWriter {
  private readonly namespaces: Record<string, string> = { ...NAMESPACES };
  private readonly images: ImageResources = new ImageResources();
  private readonly sourceData: SourceDataCopier | undefined;
  private readonly keys: KeyTable;
  private readonly edgedefault: string;
  /** The content of each group's `<graph>`. */
  private readonly members: Map<string | undefined, Tag[]> = new Map();

  constructor(
    private readonly graph: Graph,
    private readonly origin: GraphmlOrigin | undefined,
  ) {
    this.edgedefault = graph.directed ? 'directed' : 'undirected';
    if (origin) {
      const copier = new Copier(origin.text, this.namespaces);
      this.sourceData = new SourceDataCopier(origin, copier);
      const resources = childrenOf(childOf(origin.keys.data(origin.root, 'resources')), 'Resource');
      for (const resource of resources) this.images.keep(resource, copier.copy(resource, 'y:Resource'));
    }
    this.keys = this.sourceData?.table ?? new KeyTable([]);
  }

  write(drawing: Drawing): Tag {
    const { graph, origin, sourceData: carrier, edgedefault } = this;
    const { nodes, edges } = withFolders(graph, drawing);
    const values = new Map(graph.attributes).set(DETAILS, JSON.stringify(graphDetails(graph)));
    const top = this.contentOf('graph', origin?.graph, values);
    this.members.set(undefined, top.content);
    for (const node of nodes) this.members.get(node.spec.parent)?.push(this.nodeTag(node));
    const drawnNodes = new Map(nodes.map(({ spec, drawn }) => [spec.id, drawn]));
    for (const edge of edges) top.content.push(this.edgeTag(edge, drawnNodes));

    const outside = this.contentOf('graphml', origin?.root);
    const keptKeys = carrier?.keys(graph.attributes) ?? [];
    const shared = carrier?.sharedData();
    return tag('graphml', { ...this.namespaces, ...outside.attributes }, [
      ...outside.content.filter(({ name }) => name === 'desc'),
      ...keptKeys,
      ...(shared?.keys ?? []),
      ...this.keys.declarations(),
      tag('key', { id: 'nodegraphics', for: 'node', 'yfiles.type': 'nodegraphics' }),
      tag('key', { id: 'edgegraphics', for: 'edge', 'yfiles.type': 'edgegraphics' }),
      tag('key', { id: 'resources', for: 'graphml', 'yfiles.type': 'resources' }),
      ...(shared?.data ?? []),
      ...outside.content.filter(({ name }) => name !== 'desc'),
      tag('graph', { ...top.attributes, id: graph.name || 'G', edgedefault }, top.content),
      ...graphicsData('resources', tag('y:Resources', {}, this.images.all)),
    ]);
  }

  /** A hyperedge becomes a node and its endpoints edges, so their data needs keys for those. */
  private contentOf(domain: string, element: XmlElement | undefined, values?: Attributes): CopiedData {
    return this.sourceData && element && localName(element) === domain
      ? this.sourceData.copyData(element, values)
      : { attributes: {}, content: values ? this.keys.data(domain, values) : [] };
  }

  private nodeTag({ spec, drawn, open }: WrittenNode): Tag {
    const { id, group } = spec;
    const element = this.origin?.nodeElement(spec);
    const details = drawn && !open ? nodeDetails(drawn) : {};
    const { attributes, content } = this.contentOf('node', element, withOurs(spec, details));
    const graphics =
      drawn && (open ? folderGraphics(open, drawn, this.images) : nodeGraphics(drawn, this.images));
    // A locator stands where a graph would: last.
    const locator = content.findIndex(({ name }) => name === 'locator');
    content.splice(locator < 0 ? content.length : locator, 0, ...graphicsData('nodegraphics', graphics));
    if (group) content.push(this.innerGraph(id, element));
    const type = open ? 'folder' : group ? 'group' : undefined;
    return tag('node', { ...attributes, id, 'yfiles.foldertype': type }, content);
  }

  private innerGraph(group: string, node: XmlElement | undefined): Tag {
    const parts = childrenOf(node, 'graph').map((graph) => this.contentOf('graph', graph));
    const content = parts.flatMap((part) => part.content);
    this.members.set(group, content);
    return tag('graph', { id: `${group}:`, ...parts[0]?.attributes, edgedefault: this.edgedefault }, content);
  }

  private edgeTag({ spec, drawn }: WrittenEdge, nodes: ReadonlyMap<string, DrawnNode | undefined>): Tag {
    const { id, source, target } = spec;
    const ends = drawn ? [drawn.source, drawn.target].flatMap((end) => nodes.get(end) ?? []) : [];
    const graphics = drawn && ends.length === 2 ? edgeGraphics(drawn, ends) : undefined;
    const values = withOurs(spec, drawn ? edgeDetails(drawn, spec) : {});
    const { attributes, content } = this.contentOf('edge', this.origin?.edgeElement(spec), values);
    const directed = spec.directed === this.graph.directed ? undefined : spec.directed;
    return tag('edge', { ...attributes, id, source, target, directed, ...this.origin?.portsOf(spec) }, [
      ...content,
      ...graphicsData('edgegraphics', graphics),
    ]);
  }
}

function graphicsData(key: string, graphics: Tag | undefined): Tag[] {
  return graphics ? [tag('data', { key }, [graphics])] : [];
}

function withOurs(element: GraphNode | GraphEdge, details: object): Attributes {
  const attributes = new Map(element.attributes);
  const traits = traitsOf(element);
  if (traits) attributes.set(TRAITS, traits);
  if (Object.keys(details).length > 0) attributes.set(DETAILS, JSON.stringify(details));
  return attributes;
}
