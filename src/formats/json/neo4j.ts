// Neo4j's query results, where nodes and relationships stand at any depth, and again in each row that has them.
import { readNodeLink } from './node-link';
import { endFieldsOf, NEO4J_ID_FIELDS } from './node-link-entries';
import type { JsonGraph } from './shape';
import { isObject, JsonList, JsonObject, valuesOf, type Json } from './value';

export function neo4jGraph(root: Json): JsonGraph | undefined {
  if (root === null || typeof root !== 'object') return undefined;
  const [nodes, relationships] = [new Map<string, JsonObject>(), new Map<string, JsonObject>()];
  // The parser bounds the depth.
  const visit = (value: Json): void => {
    if (value === null || typeof value !== 'object') return;
    const id = isObject(value) ? NEO4J_ID_FIELDS.map((name) => value.text(name)).find(Boolean) : undefined;
    if (isObject(value) && id !== undefined) {
      const found = value.list('labels') ? nodes : isRelationship(value) ? relationships : undefined;
      // The end of a relationship may be a node without its properties.
      if (found && !found.get(id)?.has('properties')) found.set(id, value);
    }
    valuesOf(value).forEach(visit);
  };
  visit(root);
  if (![...nodes.values()].some((node) => node.has('properties')) && relationships.size === 0)
    return undefined;
  const listOf = (found: Map<string, JsonObject>): JsonList =>
    new JsonList(root.start, root.end, [...found.values()]);
  const fields = [
    ...(nodes.size > 0 ? ['nodes', listOf(nodes)] : []),
    'relationships',
    listOf(relationships),
  ];
  return { name: '', read: (source) => readNodeLink(new JsonObject(root.start, root.end, fields), source) };
}

function isRelationship(object: JsonObject): boolean {
  const isTyped = object.text('type') === 'relationship' || (object.has('type') && object.has('properties'));
  return isTyped && endFieldsOf(object) !== undefined;
}
