// What GraphML says besides the data of its graph, nodes and edges, as attributes for where it has no element.
import type { GraphEdge, GraphNode } from '../../model/graph';
import type { Entries, Unread } from '../unread';
import type { GraphmlOrigin } from './origin';
import { childOf, childrenOf, innerMarkupOf, localName, type XmlElement } from './xml';

const STRUCTURE = new Set('key graph node edge hyperedge endpoint port data desc'.split(' '));
/** Of yEd's own keys, these hold the user's data. */
const USER_DATA = /^(UserTags|portuserdata)$/;
/** XML attributes that reading takes for values, although they are part of the structure. */
const NO_VALUES: Readonly<Record<string, RegExp | undefined>> = {
  graphml: /^xsi:/,
  port: /^name$/,
  endpoint: /^(node|port|type)$/,
};

/** Whether the element is one of another vocabulary, or a `<locator>`. */
export function isExtension(element: XmlElement): boolean {
  return !STRUCTURE.has(localName(element));
}

/** For an export in another format. */
export function unreadGraphml(origin: GraphmlOrigin): Unread {
  return {
    graph: [...besideValues(origin.graph, origin), ...allOf(origin.root, 'graphml.', origin)],
    node: (node) => unreadOfNode(node, origin),
    edge: (edge) => [
      ...Object.entries(origin.portsOf(edge)).filter(([, name]) => name !== undefined),
      ...unreadOfEdge(edge, origin),
    ],
  };
}

/** For an export in GraphML, where all else keeps its own elements. */
export function unreadOfHyperedges(origin: GraphmlOrigin): Unread {
  const isOfKind = (element: XmlElement | undefined, kind: string): boolean =>
    element !== undefined && localName(element) === kind;
  return {
    graph: [],
    node: (node) => (isOfKind(origin.nodeElement(node), 'hyperedge') ? unreadOfNode(node, origin) : []),
    edge: (edge) => (isOfKind(origin.edgeElement(edge), 'endpoint') ? unreadOfEdge(edge, origin) : []),
  };
}

export function graphmlOnlyParts(origin: GraphmlOrigin): string[] {
  const hasDescribedKeys = origin.keys.all.some(({ element }) => childOf(element, 'desc'));
  return [...(hasDescribedKeys ? ['the descriptions of keys'] : []), ...origin.lostParts()];
}

function unreadOfNode(node: GraphNode, origin: GraphmlOrigin): Entries {
  const element = origin.nodeElement(node);
  if (!element) return [];
  const ports = childrenOf(element, 'port');
  for (const port of ports) for (const inner of childrenOf(port, 'port')) ports.push(inner);
  const names = ports.map((port) => port.attributes.name);
  return [
    ...besideValues(element, origin),
    ...childrenOf(element, 'graph').flatMap((graph) => allOf(graph, 'graph.', origin)),
    ...(ports.length > 0 ? [['ports', names.join(',')] as const] : []),
    ...ports.flatMap((port, index) => allOf(port, `port.${names[index]}.`, origin)),
  ];
}

function unreadOfEdge(edge: GraphEdge, origin: GraphmlOrigin): Entries {
  const element = origin.edgeElement(edge);
  if (!element) return [];
  if (localName(element) === 'edge') return besideValues(element, origin);
  const { id } = element.attributes;
  return [
    ...(id === undefined ? [] : [['endpoint.id', id] as const]),
    ...allOf(element, 'endpoint.', origin),
  ];
}

/** Of an element that is neither the graph, a node nor an edge. */
function allOf(element: XmlElement, prefix: string, origin: GraphmlOrigin): Entries {
  const isStructure = (name: string, value: string): boolean =>
    element.attributes[name] === value && NO_VALUES[localName(element)]?.test(name) === true;
  return [...origin.keys.valuesOf(element), ...besideValues(element, origin)]
    .filter(([name, value]) => !isStructure(name, value))
    .map(([name, value]) => [prefix + name, value]);
}

function besideValues(element: XmlElement, { keys, text }: GraphmlOrigin): Entries {
  return childrenOf(element).flatMap((child): Entries => {
    if (isExtension(child)) return [[`${localName(child)}.xml`, text.slice(child.start, child.end)]];
    if (localName(child) === 'desc') {
      const isHidden = keys.data(element, 'desc') !== undefined || 'desc' in element.attributes;
      return isHidden ? [['desc', child.text.trim()]] : [];
    }
    const key = localName(child) === 'data' ? keys.of(child, localName(element)) : undefined;
    if (!key?.isGraphics || !USER_DATA.test(key.name)) return [];
    return [
      childOf(child) ? [`${key.name}.xml`, innerMarkupOf(text, child).trim()] : [key.name, child.text.trim()],
    ];
  });
}
