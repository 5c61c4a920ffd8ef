// The values of a JSON graph that are no attributes: nested ones, and those whose name was taken or is reserved.
import type { Attributes, Graph, GraphEdge, GraphNode } from '../../model/graph';
import { SourceText } from '../../model/source';
import type { Entries, Unread } from '../unread';
import { webcolaGroups } from './cola-groups';
import { nodeLinkHolder } from './node-link';
import { EDGE_LISTS, endFieldsOf, NODE_LISTS } from './node-link-entries';
import { graphsIn, type FoundGraph } from './read';
import { CHILD_FIELDS } from './tree';
import { isObject, JsonList, valuesOf, wrappersOf, type Json, type JsonObject } from './value';

/** Whether the graph's structure says what this field of this object does. */
type IsStructure = (name: string, holder: JsonObject) => boolean;

const ELEMENT_LISTS = new Set([
  ...[...NODE_LISTS, ...EDGE_LISTS],
  ...['adjacency', 'children', 'elements', 'hyperedges'],
]);
const OTHER_ENDS = ['sources', 'targets', 'fromNode', 'toNode'];
const HYPEREDGE_ENDS = new Set(['source', 'target', 'nodes', 'sources', 'targets']);
/** Past this, an object stays whole, so that a long name is not repeated for all that is in it. */
const MAX_NAME_LENGTH = 200;
const WRAPPING = new Set(['graph', 'graphs', 'data']);

export function unreadJson(graph: Graph): Unread | undefined {
  const { origin, attributes } = graph;
  if (origin?.format !== 'json') return undefined;
  const { root, document, shape } = graphsIn(new SourceText(origin.text))[origin.graphIndex];
  if (shape === 'drawing') return undefined;
  const objects = objectsByStart(root);
  const objectOf = ({ range }: GraphNode | GraphEdge): JsonObject | undefined =>
    objects.get(range.start)?.end === range.end ? objects.get(range.start) : undefined;
  const hasNodeList = declaresNodes(root, shape);
  const ofForks = new Set(graph.nodes.filter((node) => node.support).map(objectOf));
  return {
    graph:
      shape === 'tree' || shape === 'neo4j'
        ? []
        : [
            ...leftovers(root, attributes, (name, holder) => holder === root && isOfGraph(name, holder)),
            ...(document === root ? [] : leftovers(document, attributes, (name) => WRAPPING.has(name))),
          ],
    node: (node) => {
      const object = objectOf(node);
      // In a bare list of edges, a node has the place of the first edge that names it.
      if (!node.support && !hasNodeList) return [];
      return leftovers(object, node.attributes, (name, holder) => isOfNode(name, holder, node, shape));
    },
    edge: (edge) => {
      const object = objectOf(edge);
      const own = shape === 'cytoscape' ? object?.object('data') : object;
      const said = ['id', ...(endFieldsOf(own) ?? OTHER_ENDS)];
      const isSaid: IsStructure = (name, holder) =>
        holder === own ? said.includes(name) : isKind(name, holder);
      return ofForks.has(object) || shape === 'tree' ? [] : leftovers(object, edge.attributes, isSaid);
    },
  };
}

function declaresNodes(root: Json, shape: FoundGraph['shape']): boolean {
  return shape !== 'nodeLink' || NODE_LISTS.some((name) => nodeLinkHolder(root)?.has(name));
}

function isOfGraph(name: string, root: JsonObject): boolean {
  if (name === 'groups') return webcolaGroups(root).length > 0;
  return name === 'directed' || name === 'id' || ELEMENT_LISTS.has(name);
}

function isOfNode(name: string, holder: JsonObject, node: GraphNode, shape: FoundGraph['shape']): boolean {
  if (name === 'id' || name === 'key')
    return holder.text(name) === node.id || holder.list(name) !== undefined;
  if (name === 'parent') return holder.text(name) === node.parent;
  if (node.support) return HYPEREDGE_ENDS.has(name);
  if (shape === 'tree') return CHILD_FIELDS.includes(name) && typeof holder.get(name) === 'object';
  if (shape === 'elk') return name === 'children' || name === 'edges';
  return (holder.has('leaves') && (name === 'leaves' || name === 'groups')) || isKind(name, holder);
}

/** Cytoscape's word on whether an element is a node or an edge. */
function isKind(name: string, holder: JsonObject): boolean {
  return name === 'group' && /^(nodes|edges)$/.test(holder.text(name) ?? '');
}

function objectsByStart(root: Json): Map<number, JsonObject> {
  const objects = new Map<number, JsonObject>();
  for (const stack = [root]; stack.length > 0;) {
    const value = stack.pop();
    if (isObject(value)) objects.set(value.start, value);
    if (value && typeof value === 'object') for (const inner of valuesOf(value)) stack.push(inner);
  }
  return objects;
}

function leftovers(element: Json | undefined, attributes: Attributes, isStructure: IsStructure): Entries {
  // `prefix` is what reading puts before the names in the object, and `path` has the wrappers too.
  const within = (object: JsonObject, prefix: string, path: string): Entries =>
    object.entries().flatMap(([key, value]): Entries => {
      const [name, full] = [prefix + key, path + key];
      if (value === null || (prefix === '' && isStructure(key, object))) return [];
      if (isObject(value) && full.length < MAX_NAME_LENGTH)
        return within(
          value,
          wrappersOf(object).includes(name) || full === 'graph' ? '' : `${name}.`,
          `${full}.`,
        );
      if (isObject(value) || (value instanceof JsonList && !isPlainList(value)))
        return [[`${name}.json`, jsonOf(value)]];
      const text = value instanceof JsonList ? value.items.join(',') : String(value);
      const read = attributes.get(name);
      return read === text ? [] : [[read === undefined ? name : full, text]];
    });
  return isObject(element) ? within(element, '', '') : [];
}

/** Joined by commas, it can be taken apart again. */
function isPlainList({ items }: JsonList): boolean {
  return items.length > 0 && items.every((item) => typeof item !== 'object' && !String(item).includes(','));
}

/** The parser bounds the depth. */
function jsonOf(value: Json): string {
  if (value instanceof JsonList) return `[${value.items.map(jsonOf).join(',')}]`;
  if (!isObject(value)) return JSON.stringify(value);
  const fields = value.entries().map(([name, inner]) => `${JSON.stringify(name)}:${jsonOf(inner)}`);
  return `{${fields.join(',')}}`;
}
