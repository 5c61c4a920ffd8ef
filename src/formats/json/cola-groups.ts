// WebCola adds groups and constraints to d3's nodes and links. Both refer to nodes by index.
import type { Constraint } from '../../model/constraint';
import type { Graph, GraphNode } from '../../model/graph';
import type { SourceText } from '../../model/source';
import { plainNode, type GraphBuilder } from '../builder';
import { toBoolean, toNumber, withoutGaps } from '../values';
import type { NodeEntry } from './node-link-entries';
import { attributesOf, type Json, type JsonObject } from './value';

export function webcolaGroups(holder: JsonObject): JsonObject[] {
  const groups = holder.objects('groups');
  return groups.some((group) => group.list('leaves')) ? groups : [];
}

export function addWebcolaGroups(
  builder: GraphBuilder,
  holder: JsonObject,
  nodes: readonly NodeEntry[],
): GraphNode[] {
  const objects = webcolaGroups(holder);
  const groups = objects.map((object, index) => {
    let id = object.text('id') ?? `group ${index}`;
    while (builder.node(id)) id = `${id} (${index})`;
    const group = {
      ...plainNode(id, attributesOf(object, ['leaves', 'groups', 'padding']), object),
      group: true,
    };
    builder.addNode(group);
    return group;
  });
  objects.forEach((object, index) => {
    const members = [
      ...object.items('leaves').map((leaf) => itemAt(nodes, leaf)),
      ...object.items('groups').map((inner) => itemAt(groups, inner)),
    ];
    for (const member of members) {
      const node = member && builder.node(member.id);
      if (node) node.parent = groups[index].id;
      else builder.warn('This group lists an index that nothing has.', object);
    }
  });
  return groups;
}

function itemAt<T>(items: readonly T[], index: Json | undefined): T | undefined {
  return items[toNumber(index) ?? -1];
}

export function readWebcolaConstraints(
  graph: Graph,
  holder: JsonObject,
  nodes: readonly NodeEntry[],
  source: SourceText,
): void {
  const declared = nodes.map((node) => (node.value === null ? undefined : node.id));
  const constraints = holder.objects('constraints').flatMap((object) => {
    const constraint = constraintOf(object, declared);
    if (!constraint)
      source.report(
        'warning',
        'This constraint needs an axis and the indexes of two nodes. It is ignored.',
        object,
      );
    return constraint ?? [];
  });
  if (constraints.length > 0) graph.hints.constraints = constraints;
}

function constraintOf(object: JsonObject, ids: readonly (string | undefined)[]): Constraint | undefined {
  const axis = object.text('axis');
  if (axis !== 'x' && axis !== 'y') return undefined;
  if (object.has('offsets')) {
    const members = object.objects('offsets');
    const nodes = members.flatMap((member) => itemAt(ids, member.get('node')) ?? []);
    if (nodes.length < Math.max(2, members.length)) return undefined;
    const offsets = members.map((member) => member.number('offset') ?? 0);
    return withoutGaps<Constraint>({
      kind: 'align',
      axis,
      nodes,
      offsets: offsets.some(Boolean) ? offsets : undefined,
    });
  }
  const [left, right] = [itemAt(ids, object.get('left')), itemAt(ids, object.get('right'))];
  if (left === undefined || right === undefined || left === right) return undefined;
  const exact = toBoolean(object.get('equality')) || undefined;
  return withoutGaps<Constraint>({
    kind: 'order',
    axis,
    nodes: [left, right],
    gap: object.number('gap'),
    exact,
  });
}
