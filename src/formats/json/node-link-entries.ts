import type { SourceRange } from '../../model/source';
import { membersOf } from './syntax';
import { isObject, JsonList, textOf, valuesOf, type Json, type JsonObject } from './value';

export const NODE_LISTS: readonly string[] = ['nodes', 'vertices'];
export const EDGE_LISTS: readonly string[] = ['links', 'edges', 'relationships', 'rels'];
export const NEO4J_ID_FIELDS: readonly string[] = ['id', 'identity', 'elementId'];
export const ID_FIELDS: readonly string[] = ['id', 'key', '_id', 'name', 'label'];
export const END_FIELDS: readonly (readonly [string, string])[] = [
  ['source', 'target'],
  ['from', 'to'],
  ['src', 'dst'],
  ['v', 'w'],
  ['startNode', 'endNode'],
  ['start', 'end'],
  ['startNodeElementId', 'endNodeElementId'],
  ['fromId', 'toId'],
  ['sourceId', 'targetId'],
];

export interface Entry {
  value: Json;
  range: SourceRange;
  /** Where it stands. */
  container: JsonList | JsonObject;
  index: number;
}

export interface NodeEntry extends Entry {
  id: string;
  /** The field that holds the id; absent where the id is a key, the entry itself or its index. */
  idField?: string;
}

export interface EdgeEntry extends Entry {
  from?: Json;
  to?: Json;
}

export function containerOf(holder: JsonObject, names: readonly string[]): JsonList | JsonObject | undefined {
  const containers = names.flatMap((name) => holder.list(name) ?? holder.object(name) ?? []);
  return containers.find((container) => valuesOf(container).length > 0) ?? containers[0];
}

export function entriesOf(container: JsonList | JsonObject | undefined, text: string): Entry[] {
  if (!container) return [];
  const values = valuesOf(container);
  const ranges = !isObject(container) && values.every(isContainer) ? values : membersOf(text, container);
  return values.map((value, index) => ({ value, range: ranges[index], container, index }));
}

function isContainer(value: Json): value is JsonList | JsonObject {
  return value !== null && typeof value === 'object';
}

/** An id that may be a tuple, as NetworkX writes those of a grid. */
function idText(value: Json | undefined): string | undefined {
  return value instanceof JsonList ? `(${value.items.map(idText).join(', ')})` : textOf(value);
}

export function nodeEntries(holder: JsonObject, text: string): NodeEntry[] {
  const container = containerOf(holder, NODE_LISTS);
  const entries = entriesOf(container, text);
  if (isObject(container)) return container.entries().map(([id], index) => ({ ...entries[index], id }));
  const idField = idFieldOf(entries.map((entry) => entry.value).filter(isObject));
  return entries.map((entry) => {
    const { value, index } = entry;
    if (!isObject(value)) return { ...entry, id: idText(value) ?? String(index) };
    const id = idField === undefined ? undefined : idText(value.get(idField));
    return id === undefined ? { ...entry, id: String(index) } : { ...entry, id, idField };
  });
}

/** A name serves as the id only if it tells the nodes apart. Unlike an index, it lasts when lines move. */
function idFieldOf(nodes: readonly JsonObject[]): string | undefined {
  const explicit = ['id', 'key', '_id', 'v', ...NEO4J_ID_FIELDS].find((name) =>
    nodes.some((node) => node.has(name)),
  );
  if (explicit !== undefined) return explicit;
  return ['name', 'label'].find((name) => {
    const names = new Set(nodes.map((node) => node.text(name)));
    return !names.has(undefined) && names.size === nodes.length;
  });
}

export function endFieldsOf(edge: Json | undefined): readonly [string, string] | undefined {
  return isObject(edge) ? END_FIELDS.find(([from, to]) => edge.has(from) && edge.has(to)) : undefined;
}

export function edgeEntries(holder: JsonObject, nodes: readonly NodeEntry[], text: string): EdgeEntry[] {
  if (holder.has('adjacency')) return adjacencyEntries(holder, nodes, text);
  return entriesOf(containerOf(holder, EDGE_LISTS), text).map((entry: EdgeEntry) => {
    const { value } = entry;
    if (value instanceof JsonList) [entry.from, entry.to] = value.items;
    else if (isObject(value)) [entry.from, entry.to] = endFieldsOf(value)?.map((end) => value.get(end)) ?? [];
    return entry;
  });
}

function adjacencyEntries(holder: JsonObject, nodes: readonly NodeEntry[], text: string): EdgeEntry[] {
  return holder.items('adjacency').flatMap((neighbours, index) =>
    entriesOf(neighbours instanceof JsonList ? neighbours : undefined, text).map((entry) => ({
      ...entry,
      from: nodes[index]?.id,
      to: idText(isObject(entry.value) ? entry.value.get('id') : entry.value),
    })),
  );
}

/** Works out whether a file's edges name nodes by id, by name or by index. */
export class NodeNames {
  readonly byIndex: boolean;
  private readonly byName: boolean;
  private readonly idsByName: Map<string, string> = new Map();

  constructor(
    private readonly nodes: readonly NodeEntry[],
    edges: readonly EdgeEntry[],
  ) {
    const ids = new Set(nodes.map((node) => node.id));
    const hasOwnIds = nodes.some(
      ({ idField, container }) =>
        isObject(container) || (idField && idField !== 'name' && idField !== 'label'),
    );
    let [asIds, asIndexes] = [0, 0];
    for (const { from, to } of edges) {
      for (const end of [from, to]) {
        if (ids.has(idText(end) ?? '')) asIds++;
        if (this.nodeAt(end)) asIndexes++;
      }
    }
    // d3 and WebCola take numbers for indexes even where the names happen to be numbers too.
    const namedByScalars = nodes.some((node) => !isObject(node.value));
    this.byIndex = hasOwnIds || namedByScalars ? asIndexes > asIds : asIndexes >= asIds;
    this.byName = asIds === 0 && edges.length > 0;
    for (const { id, value } of nodes.toReversed()) {
      const name = isObject(value) ? (value.text('name') ?? value.text('label')) : undefined;
      if (name !== undefined && !ids.has(name) && (!hasOwnIds || asIds === 0)) this.idsByName.set(name, id);
    }
  }

  /** The name by which edges refer to the node, where that is not its id. */
  aliasOf(id: string): string | undefined {
    return this.byName ? [...this.idsByName].find(([, named]) => named === id)?.[0] : undefined;
  }

  nodeAt(end: Json | undefined): NodeEntry | undefined {
    const isIndex = typeof end === 'number' || (typeof end === 'string' && /^\d+$/.test(end));
    return isIndex ? this.nodes[Number(end)] : undefined;
  }

  idOf(end: Json | undefined): string | undefined {
    // A running d3 simulation replaces the ends by the nodes themselves, and is often saved that way.
    if (isObject(end))
      return (
        idText(end.get(this.nodes[0]?.idField ?? 'id') ?? end.get('id')) ?? this.nodeAt(end.get('index'))?.id
      );
    const text = idText(end);
    if (text === undefined) return undefined;
    return (this.byIndex ? this.nodeAt(end)?.id : undefined) ?? this.idsByName.get(text) ?? text;
  }
}
