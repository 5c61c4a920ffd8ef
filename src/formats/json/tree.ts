// Nested objects as a tree: d3's hierarchy, NetworkX's tree_data, and the dependencies that npm, Maven and pip list.
import type { Graph } from '../../model/graph';
import type { SourceRange, SourceText } from '../../model/source';
import { GraphBuilder, NO_ATTRIBUTES, plainEdge, plainNode } from '../builder';
import { UniqueNames } from '../ids';
import { checkLimit } from '../limits';
import { styleFromAttributes } from '../network/style';
import { entriesOf } from './node-link-entries';
import type { JsonGraph } from './shape';
import { attributesOf, isObject, JsonList, textOf, valuesOf, type Json, type JsonObject } from './value';

const DEPENDENCY_FIELDS = ['dependencies', 'devDependencies', 'optionalDependencies'];
export const CHILD_FIELDS: readonly string[] = ['children', '_children', 'contents', ...DEPENDENCY_FIELDS];
const NAME_FIELDS = ['name', 'artifactId', 'package_name', 'label', 'title', 'text', 'key'];
const MAX_PATH_LENGTH = 200;

interface Item {
  value: Json;
  range: SourceRange;
  name?: string;
  parent?: Item;
  /** Items that have the same are one node: those with one id, and one version of a package. */
  identity?: string;
  id: string;
}

export function treeGraph(root: Json): JsonGraph | undefined {
  const tops = root instanceof JsonList ? root.items.filter(isObject) : [root].filter(isObject);
  const isNested = (top: JsonObject): boolean =>
    childContainersOf(top).some((container) => valuesOf(container).some(isObject));
  if (!tops.some(isNested)) return undefined;
  return { name: (isObject(root) && nameOf(root)) || '', read: (source) => readTree(tops, source) };
}

/** In a package.json, the dependencies are ranges of versions and no part of a tree. */
function childContainersOf(object: JsonObject): (JsonList | JsonObject)[] {
  return CHILD_FIELDS.flatMap((field) => {
    const map = object.object(field);
    return object.list(field) ?? (map && valuesOf(map).every(isObject) ? map : []);
  });
}

function nameOf(object: JsonObject): string | undefined {
  const holders = [object, object.object('data') ?? object];
  return holders.flatMap((holder) => NAME_FIELDS.map((field) => holder.text(field))).find(Boolean);
}

function readTree(tops: readonly JsonObject[], source: SourceText): Graph {
  const builder = new GraphBuilder(source, 'json');
  const items = itemsOf(tops, source);
  assignIds(items);
  const links = new Set<string>();
  for (const { id, name, value, range, parent } of items) {
    const attributes = isObject(value) ? attributesOf(value, ['id', ...CHILD_FIELDS]) : NO_ATTRIBUTES;
    const text = name ?? (isObject(value) ? value.text('id') : undefined) ?? '';
    if (!builder.node(id)) builder.addNode({ ...plainNode(id, attributes, range), label: { text } });
    if (parent && links.size < links.add(JSON.stringify([parent.id, id])).size)
      builder.addEdge(
        plainEdge({
          id: '',
          source: parent.id,
          target: id,
          directed: true,
          attributes: NO_ATTRIBUTES,
          range,
        }),
      );
  }
  const graph = builder.finish(true);
  styleFromAttributes(graph);
  return graph;
}

/** In the order of the text. The parser bounds the depth. */
function itemsOf(tops: readonly JsonObject[], source: SourceText): Item[] {
  const items: Item[] = [];
  const visit = (value: Json, range: SourceRange, parent?: Item, key?: string): void => {
    const name = key ?? (isObject(value) ? nameOf(value) : textOf(value));
    if (!isObject(value) && name === undefined) return source.report('warning', 'This is not a node.', range);
    const item: Item = { value, range, name, parent, id: '' };
    checkLimit('edges', items.push(item), source, range);
    if (!isObject(value)) return;
    item.identity = value.text('id') ?? packageOf(value, name, parent);
    for (const container of childContainersOf(value)) {
      const keys = isObject(container) ? container.entries().map(([field]) => field) : [];
      for (const { value: child, range: place, index } of entriesOf(container, source.text))
        visit(child, isObject(child) ? child : place, item, keys[index]);
    }
  };
  for (const top of tops) visit(top, top);
  return items;
}

function packageOf(object: JsonObject, name: string | undefined, parent?: Item): string | undefined {
  const isPackage = [object, parent?.value].some(
    (each) =>
      isObject(each) && (each.has('artifactId') || DEPENDENCY_FIELDS.some((field) => each.has(field))),
  );
  if (!isPackage || name === undefined) return undefined;
  const version = object.text('version') ?? object.text('installed_version');
  return (
    [object.text('groupId'), name, object.text('classifier')].filter(Boolean).join(':') +
    (version ? `@${version}` : '')
  );
}

/** A name that only one node has is its id, and others get their path. Neither changes when lines move. */
function assignIds(items: readonly Item[]): void {
  const bearers = new Map<string | undefined, Set<Item | string>>();
  for (const item of items)
    bearers.set(item.name, (bearers.get(item.name) ?? new Set()).add(item.identity ?? item));
  const [names, ids] = [new UniqueNames(), new Map<string | undefined, string>()];
  for (const { value } of items) {
    const own = isObject(value) ? value.text('id') : undefined;
    if (own !== undefined && !ids.has(own)) ids.set(own, names.claim(own));
  }
  for (const item of items) {
    const { name, identity, parent } = item;
    const path = `${parent?.id.slice(-MAX_PATH_LENGTH) ?? ''}/${name ?? ''}`;
    item.id =
      ids.get(identity) ?? names.claim(name && bearers.get(name)?.size === 1 ? name : (identity ?? path));
    if (identity !== undefined) ids.set(identity, item.id);
  }
}
