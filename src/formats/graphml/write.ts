import type { Drawing } from '../../model/drawing';
import type { Attributes, Graph, GraphEdge, GraphNode } from '../../model/graph';
import { DETAILS, edgeDetails, graphDetails, nodeDetails } from './details';
import { withFolders } from './folders';
import { markup, tag, type Tag } from './markup';
import { TRAITS, traitsOf } from './traits';
import { edgeGraphics, folderGraphics, ImageResources, nodeGraphics } from './write-graphics';

const NAMESPACES = {
  xmlns: 'http://graphml.graphdrawing.org/xmlns',
  'xmlns:y': 'http://www.yworks.com/xml/graphml',
};

/** GraphML that yEd opens with the drawing's geometry and looks, and that keeps all of the graph's attributes. */
export function writeGraphml(graph: Graph, drawing: Drawing): string {
  const keys = new KeyTable();
  const images = new ImageResources();
  const edgedefault = graph.directed ? 'directed' : 'undirected';
  const { nodes, edges } = withFolders(graph, drawing);

  const top = keys.data('graph', new Map(graph.attributes).set(DETAILS, JSON.stringify(graphDetails(graph))));
  const members = new Map<string | undefined, Tag[]>([[undefined, top]]);
  for (const { spec, drawn, open } of nodes) {
    const { id, group, parent } = spec;
    const graphics = drawn && (open ? folderGraphics(open, drawn, images) : nodeGraphics(drawn, images));
    const details = drawn && !open ? nodeDetails(drawn) : {};
    const content = [
      ...keys.data('node', withOurs(spec, details)),
      ...graphicsData('nodegraphics', graphics),
    ];
    if (group) content.push(tag('graph', { id: `${id}:`, edgedefault }, members.set(id, []).get(id)));
    const type = open ? 'folder' : group ? 'group' : undefined;
    members.get(parent)?.push(tag('node', { id, 'yfiles.foldertype': type }, content));
  }
  const drawnNodes = new Map(nodes.map(({ spec, drawn }) => [spec.id, drawn]));
  for (const { spec, drawn } of edges) {
    const { id, source, target, directed } = spec;
    const ends = drawn ? [drawn.source, drawn.target].flatMap((end) => drawnNodes.get(end) ?? []) : [];
    const graphics = drawn && ends.length === 2 ? edgeGraphics(drawn, ends) : undefined;
    const data = keys.data('edge', withOurs(spec, drawn ? edgeDetails(drawn, spec) : {}));
    const attributes = { id, source, target, directed: directed === graph.directed ? undefined : directed };
    top.push(tag('edge', attributes, [...data, ...graphicsData('edgegraphics', graphics)]));
  }

  const root = tag('graphml', NAMESPACES, [
    ...keys.declarations(),
    tag('key', { id: 'nodegraphics', for: 'node', 'yfiles.type': 'nodegraphics' }),
    tag('key', { id: 'edgegraphics', for: 'edge', 'yfiles.type': 'edgegraphics' }),
    tag('key', { id: 'resources', for: 'graphml', 'yfiles.type': 'resources' }),
    tag('graph', { id: graph.name || 'G', edgedefault }, top),
    ...graphicsData('resources', tag('y:Resources', {}, images.all)),
  ]);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${markup(root, '\n', '  ')}\n`;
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

/** From the narrowest to the widest; a key takes the first that all its values fit. */
const TYPES: readonly [name: string, pattern: RegExp][] = [
  ['boolean', /^(true|false)$/],
  ['int', /^(0|-?[1-9]\d{0,8})$/],
  ['long', /^(0|-?[1-9]\d{0,17})$/],
  ['double', /^-?(0|[1-9]\d{0,14})(\.\d+)?([eE][-+]?\d+)?$/],
  ['string', /^/],
];

class KeyTable {
  private readonly keys: Map<string, { id: string; domain: string; name: string; types: typeof TYPES }> =
    new Map();

  data(domain: string, attributes: Attributes): Tag[] {
    return Array.from(attributes, ([name, value]) => {
      const key = this.keys.get(`${domain} ${name}`) ?? {
        id: `d${this.keys.size}`,
        domain,
        name,
        types: TYPES,
      };
      key.types = key.types.filter(([, pattern]) => pattern.test(value));
      this.keys.set(`${domain} ${name}`, key);
      return tag(
        'data',
        { key: key.id, 'xml:space': value === value.trim() ? undefined : 'preserve' },
        value,
      );
    });
  }

  declarations(): Tag[] {
    return Array.from(this.keys.values(), ({ id, domain, name, types }) =>
      tag('key', { id, for: domain, 'attr.name': name, 'attr.type': types[0][0] }),
    );
  }
}
