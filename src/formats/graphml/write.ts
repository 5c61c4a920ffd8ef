import type { Drawing, DrawnNode } from '../../model/drawing';
import type { Attributes, Graph, GraphEdge, GraphNode } from '../../model/graph';
import { markup, tag, type Tag } from './markup';
import { TRAITS, traitsOf } from './traits';
import { edgeGraphics, ImageResources, nodeGraphics } from './write-graphics';

const NAMESPACES = {
  xmlns: 'http://graphml.graphdrawing.org/xmlns',
  'xmlns:y': 'http://www.yworks.com/xml/graphml',
};

/** GraphML that yEd opens with the drawing's geometry and looks, and that keeps all of the graph's attributes. */
export function writeGraphml(graph: Graph, drawing: Drawing): string {
  const keys = new KeyTable();
  const images = new ImageResources();
  const edgedefault = graph.directed ? 'directed' : 'undirected';
  const drawnNodes = new Map(drawing.nodes.map((node) => [node.id, node]));
  const drawnEdges = new Map(drawing.edges.map((edge) => [edge.id, edge]));

  const top = keys.data('graph', graph.attributes);
  const members = new Map<string | undefined, Tag[]>([[undefined, top]]);
  for (const node of graph.nodes) {
    const drawn = drawnNodes.get(node.id);
    const content = [
      ...keys.data('node', withTraits(node)),
      ...graphicsData('nodegraphics', drawn && nodeGraphics(drawn, images)),
    ];
    if (node.group)
      content.push(tag('graph', { id: `${node.id}:`, edgedefault }, members.set(node.id, []).get(node.id)));
    members
      .get(node.parent)
      ?.push(tag('node', { id: node.id, 'yfiles.foldertype': node.group ? 'group' : undefined }, content));
  }
  for (const edge of graph.edges) {
    const { id, source, target, directed } = edge;
    const [drawn, ends] = [
      drawnEdges.get(id),
      [source, target].flatMap((end): DrawnNode | [] => drawnNodes.get(end) ?? []),
    ];
    const graphics = graphicsData(
      'edgegraphics',
      drawn && ends.length === 2 ? edgeGraphics(drawn, ends) : undefined,
    );
    const attributes = { id, source, target, directed: directed === graph.directed ? undefined : directed };
    top.push(tag('edge', attributes, [...keys.data('edge', withTraits(edge)), ...graphics]));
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

function withTraits(element: GraphNode | GraphEdge): Attributes {
  const traits = traitsOf(element);
  return traits ? new Map(element.attributes).set(TRAITS, traits) : element.attributes;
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
