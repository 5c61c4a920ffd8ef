import { RefusedEdit, type EdgeEnd, type Orientation } from '../../model/edit';
import type { Point } from '../../model/geometry';
import type { GraphEdge, GraphNode } from '../../model/graph';
import type { TextEdit } from '../../model/source';
import type { Deletion, SourceEditor } from '../editor';
import {
  copiedFields,
  deleter,
  freshEdgeId,
  isSameShape,
  objectOf,
  refusePort,
  type EditContext,
} from './edit-common';
import type { JsonObject } from './value';

export function elkEditor(context: EditContext, root: JsonObject): SourceEditor {
  const { splicer, graph } = context;
  const setLabel = (element: GraphNode | GraphEdge, text: string): TextEdit[] => {
    const object = objectOf(context, element);
    const labels = object.objects('labels').filter((label) => label.has('text'));
    if (labels.length === 0) return splicer.appendTo(object, 'labels', { text });
    // Several labels are shown as one, a line each.
    const lines = text.split('\n');
    const last = Math.min(labels.length, lines.length) - 1;
    return [
      ...labels
        .slice(0, last + 1)
        .flatMap((label, i) =>
          splicer.set(label, 'text', i < last ? lines[i] : lines.slice(last).join('\n')),
        ),
      ...splicer.remove(
        object,
        labels.slice(last + 1).map((label) => label.start),
      ),
    ];
  };
  const holderOf = (parent: GraphNode | undefined): JsonObject => (parent ? objectOf(context, parent) : root);
  return {
    addNode: ({ id, label, parent, members, original }) =>
      splicer.appendTo(holderOf(parent), 'children', {
        id,
        ...(!members && { width: 30, height: 30 }),
        labels: label === undefined ? undefined : [{ text: label }],
        ...copiedFields(original, ['id', 'children', 'edges', 'ports']),
      }),
    connect: (source, target, original) =>
      splicer.appendTo(root, 'edges', {
        id: freshEdgeId(graph),
        sources: [source.id],
        targets: [target.id],
        ...copiedFields(original, [
          'id',
          'sections',
          'container',
          ...endFields('source'),
          ...endFields('target'),
        ]),
      }),
    setNodeLabel: setLabel,
    setEdgeLabel: setLabel,
    delete: (deletion) => [...deleter(context)(deletion), ...rescueEdges(context, root, deletion)],
    setParent: (node, parent) => {
      const object = objectOf(context, node);
      const [from, to] = [node.parent, parent?.id].map((id) => cornerOf(context, id));
      // Coordinates are from the parent's corner.
      const shifts = (['x', 'y'] as const).flatMap((axis) => {
        const at = object.number(axis);
        return at === undefined || from[axis] === to[axis]
          ? []
          : splicer.set(object, axis, at + from[axis] - to[axis]);
      });
      return [
        ...splicer.remove(root, [object.start]),
        ...splicer.appendTo(holderOf(parent), 'children', splicer.verbatim(object, shifts)),
      ];
    },
    reconnect: (edge, end, node, port) => {
      refusePort(port);
      const object = objectOf(context, edge);
      const name = object.has(end) ? end : `${end}s`;
      return [
        ...splicer.set(object, name, name === end ? node.id : [node.id]),
        ...splicer.unset(object, `${end}Port`, 'sections'),
      ];
    },
    reverse: (edge) => {
      const object = objectOf(context, edge);
      const targets = endFields('target');
      return [
        ...endFields('source').flatMap((name, index) => splicer.swap(object, name, targets[index])),
        ...splicer.unset(object, 'sections'),
      ];
    },
    setLook: () => {
      throw new RefusedEdit(
        'An ELK file holds only the layout. It has no place for colours, shapes or arrowheads.',
      );
    },
    setDirection: (direction) => setDirection(context, root, direction),
    copiesFrom: (other) => isSameShape(context, other),
  };
}

function endFields(end: EdgeEnd): string[] {
  return [end, `${end}s`, `${end}Port`];
}

/** An edge may be listed in a node that it has nothing to do with any more. */
function rescueEdges(context: EditContext, root: JsonObject, { nodes, edges }: Deletion): TextEdit[] {
  const gone = new Set(edges);
  const inside = context.graph.edges.filter(
    (edge) =>
      !gone.has(edge) &&
      nodes.some(
        ({ range, support }) => !support && range.start < edge.range.start && edge.range.end < range.end,
      ),
  );
  const objects = new Set(inside.map((edge) => objectOf(context, edge)));
  return context.splicer.appendAllTo(
    root,
    'edges',
    [...objects].map((object) => context.splicer.verbatim(object)),
  );
}

function cornerOf(context: EditContext, id: string | undefined): Point {
  const node = context.graph.nodes.find((each) => each.id === id);
  if (!node) return { x: 0, y: 0 };
  const [object, outer] = [objectOf(context, node), cornerOf(context, node.parent)];
  return { x: outer.x + (object.number('x') ?? 0), y: outer.y + (object.number('y') ?? 0) };
}

function setDirection({ splicer, graph }: EditContext, root: JsonObject, direction: Orientation): TextEdit[] {
  const home = !root.has('layoutOptions') && root.object('properties') ? 'properties' : 'layoutOptions';
  const options = root.object(home);
  const values = {
    ...(direction === 'radial' ? { algorithm: 'radial' } : { direction: direction.toUpperCase() }),
    ...(direction !== 'radial' && graph.hints.radial && { algorithm: 'mrtree' }),
  };
  const named = Object.entries(values).map(([name, value]) => {
    const present = options?.entries().find(([key]) => key === name || key.endsWith(`.${name}`));
    return [present?.[0] ?? `elk.${name}`, value] as const;
  });
  return options
    ? named.flatMap(([name, value]) => splicer.set(options, name, value))
    : splicer.set(root, home, Object.fromEntries(named));
}
