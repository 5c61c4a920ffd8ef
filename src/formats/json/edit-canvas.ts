// A card must have a box, and it is the box that puts it in a group or outside all.
import { RefusedEdit } from '../../model/edit';
import { boundsOf, emptyBounds, extendByBox, type Bounds } from '../../model/geometry';
import type { Compass, Graph, GraphNode } from '../../model/graph';
import type { TextEdit } from '../../model/source';
import type { NewNode, SourceEditor } from '../editor';
import { withContents } from '../selection';
import {
  copiedFields,
  deleter,
  freshEdgeId,
  isSameShape,
  objectOf,
  setField,
  type EditContext,
} from './edit-common';
import { setCanvasLook } from './edit-look';
import type { JsonObject } from './value';

const CARD = { width: 200, height: 60 };
const CARD_GAP = 40;
const GROUP_MARGIN = 20;
const SIDES: Partial<Record<Compass, string>> = { n: 'top', e: 'right', s: 'bottom', w: 'left' };

export function canvasEditor(context: EditContext, root: JsonObject): SourceEditor {
  const { splicer, graph } = context;
  return {
    groupsByPlace: true,
    addNode: (node) => splicer.appendTo(root, 'nodes', cardFor(graph, node)),
    connect: (source, target, original) =>
      splicer.appendTo(root, 'edges', {
        id: freshEdgeId(graph),
        fromNode: source.id,
        toNode: target.id,
        ...copiedFields(original, ['id', 'fromNode', 'toNode']),
      }),
    setNodeLabel: (node, label) => {
      const card = objectOf(context, node);
      if (card.has('file') || card.has('url'))
        throw new RefusedEdit('This card shows a file or a link, and has no label.');
      return splicer.set(card, node.group ? 'label' : 'text', label);
    },
    setEdgeLabel: (edge, label) => splicer.set(objectOf(context, edge), 'label', label),
    delete: deleter(context),
    setParent: (node, parent) => moveCard(context, node, parent),
    reconnect: (edge, end, node, port) => {
      const [object, name] = [objectOf(context, edge), end === 'source' ? 'from' : 'to'];
      return [
        ...splicer.set(object, `${name}Node`, node.id),
        ...setField(splicer, object, `${name}Side`, port?.compass && SIDES[port.compass]),
      ];
    },
    reverse: (edge) =>
      ['Node', 'Side'].flatMap((part) => splicer.swap(objectOf(context, edge), `from${part}`, `to${part}`)),
    setLook: (elements, property, value) =>
      elements.flatMap((element) => setCanvasLook(context, element, property, value)),
    setDirection: () => {
      throw new RefusedEdit('JSON Canvas holds the place of each card, and has no word for a direction.');
    },
    copiesFrom: (other) => isSameShape(context, other),
  };
}

function boundsOfCards(nodes: readonly GraphNode[]): Bounds {
  const bounds = emptyBounds();
  for (const { position, width = 0, height = 0 } of nodes)
    if (position) extendByBox(bounds, { ...position, width, height });
  return bounds.left > bounds.right ? { left: 0, right: 0, top: 0, bottom: -CARD_GAP } : bounds;
}

function cardFor(graph: Graph, { id, label, parent, members, original }: NewNode): object {
  if (members) {
    const { left, top, right, bottom } = boundsOfCards(members);
    const [x, y] = [Math.floor(left) - GROUP_MARGIN, Math.floor(top) - GROUP_MARGIN];
    return {
      id,
      type: 'group',
      label,
      x,
      y,
      width: Math.ceil(right) + GROUP_MARGIN - x,
      height: Math.ceil(bottom) + GROUP_MARGIN - y,
    };
  }
  const room = roomForCard(graph, parent);
  const content = copiedFields(original, ['id', 'x', 'y', ...(parent ? ['width', 'height'] : [])]);
  return original ? { id, ...room, ...content } : { id, type: 'text', text: label ?? id, ...room };
}

function roomForCard(graph: Graph, parent: GraphNode | undefined): object {
  if (parent?.position) {
    const size = { width: parent.width ?? 0, height: parent.height ?? 0 };
    const { left, bottom } = boundsOf({ ...parent.position, ...size });
    const [width, height] = [Math.min(CARD.width, size.width >> 1), Math.min(CARD.height, size.height >> 1)];
    return { x: Math.ceil(left), y: Math.floor(bottom - height), width, height };
  }
  const { left, bottom } = boundsOfCards(graph.nodes);
  return { x: Math.round(left), y: Math.round(bottom + CARD_GAP), ...CARD };
}

/** It goes below all else in its new group, which grows for it with the groups round it. */
function moveCard(context: EditContext, node: GraphNode, parent: GraphNode | undefined): TextEdit[] {
  const { splicer, graph } = context;
  const moving = withContents(graph, [node.id]);
  const from = boundsOfCards([node]);
  const others = graph.nodes.filter(
    ({ id, parent: own }) => !moving.has(id) && (!parent || own === parent.id),
  );
  const frame = parent && boundsOfCards([parent]);
  const left = frame ? frame.left + GROUP_MARGIN : boundsOfCards(others).left;
  const top =
    (frame && others.length === 0 ? frame.top : boundsOfCards(others).bottom) +
    (frame ? GROUP_MARGIN : CARD_GAP);
  const shift = { x: Math.round(left - from.left), y: Math.round(top - from.top) };
  const edits = graph.nodes
    .filter(({ id }) => moving.has(id))
    .map((card) => objectOf(context, card))
    .flatMap((card) =>
      (['x', 'y'] as const).flatMap((axis) =>
        splicer.set(card, axis, (card.number(axis) ?? 0) + shift[axis]),
      ),
    );
  let [right, bottom] = [from.right + shift.x, from.bottom + shift.y];
  for (let group = parent; group; group = graph.nodes.find(({ id }) => id === group?.parent)) {
    const [card, box] = [objectOf(context, group), boundsOfCards([group])];
    [right, bottom] = [right + GROUP_MARGIN, bottom + GROUP_MARGIN];
    if (right > box.right) edits.push(...splicer.set(card, 'width', Math.ceil(right - box.left)));
    if (bottom > box.bottom) edits.push(...splicer.set(card, 'height', Math.ceil(bottom - box.top)));
  }
  return edits;
}
