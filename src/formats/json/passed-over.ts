// Finds what looks like edges but is in no shape that we read, so that a picture without them is not taken for the graph.
import type { Graph } from '../../model/graph';
import type { SourceText } from '../../model/source';
import { quoted } from '../builder';
import { endFieldsOf } from './node-link-entries';
import { isObject, JsonList, textOf, valuesOf, type Json, type JsonObject } from './value';

/** Lists that name nodes for other reasons. */
const NO_EDGES =
  /^(groups|constraints|style|.*Constraint|selected.*|viewport|layout.*|hyperedges|adjacency)$/;
const EDGE_NAME = /edge|link|arc|rel|connect|transition|dependenc|adjacen|neighbo/i;
const SAMPLE_SIZE = 50;
const ADVICE = 'Edges are read from one list "edges" or "links", with a "source" and a "target" in each.';

export function warnOfEdgesPassedOver(graph: Graph, holders: readonly Json[], source: SourceText): void {
  if (graph.nodes.length === 0) return;
  const ids = new Set(graph.nodes.map((node) => node.id));
  const places = [...graph.nodes, ...graph.edges, ...graph.problems].map(
    (part) => ('range' in part ? part.range : part).start,
  );
  const isUnread = ({ start, end }: JsonList | JsonObject): boolean =>
    !places.some((at) => at > start && at < end);
  const isNode = (value: Json | undefined): boolean => {
    const id = textOf(isObject(value) ? (value.get('id') ?? value.get('node')) : value);
    return id !== undefined && ids.has(id);
  };
  const namesNodes = (value: Json): boolean =>
    value instanceof JsonList ? value.items.length > 0 && value.items.every(isNode) : isNode(value);
  // Small numbers are ids by chance, so they count only where the list's name says what they are.
  const joinsNodes = (item: Json): boolean =>
    item !== null &&
    typeof item === 'object' &&
    (endFieldsOf(item) !== undefined ||
      valuesOf(item).filter((end) => typeof end !== 'number' && namesNodes(end)).length >= 2);
  for (const holder of new Set(holders.filter(isObject))) {
    for (const [name, value] of holder.entries().slice(0, 4 * SAMPLE_SIZE)) {
      if (value === null || typeof value !== 'object' || NO_EDGES.test(name)) continue;
      const items = valuesOf(value).slice(0, SAMPLE_SIZE);
      const isAdjacency =
        isObject(value) &&
        value.entries().some(([key, to]) => ids.has(key) && to instanceof JsonList && namesNodes(to));
      const isNamedSo = EDGE_NAME.test(name) && value instanceof JsonList && items.length > 0;
      if ((isNamedSo || isAdjacency || items.some(joinsNodes)) && isUnread(value))
        source.report('warning', `${quoted(name)} looks like edges, but is not drawn. ${ADVICE}`, {
          start: value.start,
          end: value.start + 1,
        });
    }
  }
  if (graph.edges.length === 0) warnOfReferences(graph, ids, source);
}

/** Such as `"dependsOn": ["a", "b"]` in a node. */
function warnOfReferences({ nodes }: Graph, ids: ReadonlySet<string>, source: SourceText): void {
  for (const { id, parent, attributes, range } of nodes) {
    for (const [name, value] of attributes) {
      const refers = value !== id && value !== parent && value.split(',').every((other) => ids.has(other));
      if (
        refers &&
        (EDGE_NAME.test(name) || /\p{L}/u.test(value)) &&
        !/^(label|name|title|group|type)$/.test(name)
      )
        return source.report(
          'warning',
          `${quoted(name)} names other nodes, but is not drawn as edges. ${ADVICE}`,
          range,
        );
    }
  }
}
