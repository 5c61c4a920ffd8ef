// Cytoscape.js and Cytoscape desktop: elements that keep their fields in "data".
import type { Attributes, Graph, GraphEdge } from '../../model/graph';
import type { SourceText } from '../../model/source';
import { GraphBuilder, plainEdge, plainNode } from '../builder';
import { styleFromAttributes } from '../network/style';
import { toBoolean } from '../values';
import { Stylesheet } from './cyjs-style';
import type { JsonGraph } from './shape';
import { attributesOf, isObject, JsonList, type Json, type JsonObject } from './value';

const STRUCTURAL =
  'id source target parent group removed selected selectable locked grabbed grabbable pannable'.split(' ');

const ARROWS: ReadonlyMap<string, string> = new Map([
  ['none', 'none'],
  ['vee', 'vee'],
  ['chevron', 'vee'],
  ['tee', 'tee'],
  ['square', 'box'],
  ['circle', 'dot'],
  ['diamond', 'diamond'],
]);

/** Where the elements stand. The two may be one list. */
export interface ElementLists {
  nodes?: JsonList;
  edges?: JsonList;
  /** The object that has the lists, if they are two. */
  holder?: JsonObject;
}

export function elementLists(root: Json): ElementLists | undefined {
  const elements = isObject(root) ? (root.get('elements') ?? root) : root;
  const lists: ElementLists = isObject(elements)
    ? { nodes: elements.list('nodes'), edges: elements.list('edges'), holder: elements }
    : elements instanceof JsonList
      ? { nodes: elements, edges: elements }
      : {};
  const first = lists.nodes?.items[0] ?? lists.edges?.items[0];
  if (first === undefined) return elements !== root && (lists.nodes ?? lists.edges) ? lists : undefined;
  // React Flow and G6 also have "data", but keep the id beside it.
  const isElement = isObject(first) && first.object('data') && !first.has('id') && !first.has('key');
  return isElement ? lists : undefined;
}

export function cytoscapeGraph(root: Json): JsonGraph | undefined {
  const lists = elementLists(root);
  if (!lists) return undefined;
  const document = isObject(root) ? root : undefined;
  return {
    name: document?.object('data')?.text('name') ?? '',
    read: (source) => read(lists, document, source),
  };
}

function elementsOf({ nodes, edges }: ElementLists): JsonObject[] {
  return [...new Set([nodes, edges])].flatMap((list) => list?.items.filter(isObject) ?? []);
}

function isEdgeElement(element: JsonObject, { edges, holder }: ElementLists): boolean {
  if (holder) return edges !== undefined && edges.start < element.start && element.end < edges.end;
  const data = element.object('data');
  return element.text('group') === 'edges' || (data?.has('source') === true && data.has('target'));
}

function read(lists: ElementLists, document: JsonObject | undefined, source: SourceText): Graph {
  const builder = new GraphBuilder(source, 'json');
  const sheet = new Stylesheet(document?.objects('style') ?? []);
  const directed = toBoolean(document?.get('directed')) ?? true;
  for (const element of elementsOf(lists)) {
    const data = element.object('data');
    const isEdge = isEdgeElement(element, lists);
    const styled = sheet.applyTo(isEdge ? 'edge' : 'node', data?.text('id'), fieldsOf(element, isEdge));
    // An element's own style outranks the stylesheet.
    const own = element.object('style') ?? element.object('css');
    const attributes = own ? new Map([...styled, ...attributesOf(own, [])]) : styled;
    const [id, from, to, parent] = ['id', 'source', 'target', 'parent'].map((name) => data?.text(name));
    if (isEdge && from !== undefined && to !== undefined)
      putArrows(
        builder.addEdge(
          plainEdge({ id: id ?? '', source: from, target: to, directed, attributes, range: element }),
        ),
      );
    else if (isEdge) builder.warn('An edge needs a source and a target. This one is not drawn.', element);
    else if (id === undefined) builder.warn('A node without an id is not drawn.', element);
    else builder.addNode({ ...plainNode(id, attributes, element), ...(parent && { parent }) });
  }
  const graph = builder.finish(
    directed,
    document && attributesOf(document, ['elements', 'nodes', 'edges', 'style']),
  );
  styleFromAttributes(graph, { inPoints: true });
  return graph;
}

function fieldsOf(element: JsonObject, isEdge: boolean): Attributes {
  const fields = new Map(attributesOf(element, STRUCTURAL));
  // Beside "data", "group" only tells nodes from edges; inside, it is the user's.
  const group = element.object('data')?.text('group');
  if (group !== undefined && !isEdge) fields.set('group', group);
  return fields;
}

function putArrows({ attributes, look }: GraphEdge): void {
  for (const end of ['source', 'target'] as const) {
    const shape = attributes.get(`${end}-arrow-shape`);
    if (shape !== undefined) look[`${end}Arrow`] = ARROWS.get(shape) ?? 'normal';
  }
}
