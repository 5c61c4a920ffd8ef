// JSON Canvas: cards with boxes of their own. A group holds whatever lies inside it.
import { BoxIndex } from '../../model/box-index';
import { boundsOf, boxesOverlap, type Box } from '../../model/geometry';
import type { Compass, Graph, GraphEdge, GraphNode } from '../../model/graph';
import type { Color } from '../../model/label';
import type { SourceText } from '../../model/source';
import { measureLabel } from '../../render/measure';
import { GraphBuilder, plainEdge, plainNode } from '../builder';
import { plainLabel, toColor, toLength, withOpacity, withoutGaps } from '../values';
import { cardLabel } from './canvas-text';
import type { JsonGraph } from './shape';
import { attributesOf, isObject, type Json, type JsonObject } from './value';

/** The format's six presets: red, orange, yellow, green, cyan and purple. */
const PRESETS: readonly Color[] = ['#e2504f', '#ec8a2f', '#d9b310', '#3aab5c', '#2bb3b8', '#8f6be0'];
const NEUTRAL: Color = '#9aa0a6';
const MARGIN = { x: 12, y: 8 };
const SIDES: ReadonlyMap<string | undefined, Compass> = new Map([
  ['top', 'n'],
  ['right', 'e'],
  ['bottom', 's'],
  ['left', 'w'],
]);

function isCanvas(root: Json): root is JsonObject {
  if (!isObject(root)) return false;
  const [node, edge] = [root.objects('nodes')[0], root.objects('edges')[0]];
  if (edge) return edge.has('fromNode');
  return !root.has('links') && /^(text|file|link|group)$/.test(node?.text('type') ?? '') && node.has('width');
}

export function canvasGraph(root: Json): JsonGraph | undefined {
  return isCanvas(root) ? { name: '', read: (source) => read(root, source) } : undefined;
}

function read(root: JsonObject, source: SourceText): Graph {
  const builder = new GraphBuilder(source, 'json');
  const nodes = root.objects('nodes').flatMap((card) => {
    const id = card.text('id');
    if (id === undefined) builder.warn('A node without an id is not drawn.', card);
    const node = id === undefined ? undefined : nodeOf(id, card);
    return node && builder.addNode(node) ? [node] : [];
  });
  nestByPlace(nodes);
  for (const node of nodes)
    liftCoveredTitle(node.parent === undefined ? undefined : builder.node(node.parent), node);
  for (const object of root.objects('edges')) {
    const edge = edgeOf(object);
    if (edge) builder.addEdge(edge);
    else builder.warn('An edge needs "fromNode" and "toNode". This one is not drawn.', object);
  }
  return { ...builder.finish(true), hints: { style: 'keep', positions: 'exact', edges: 'spline' } };
}

function colorOf(object: JsonObject): Color | undefined {
  return PRESETS[(object.number('color') ?? 0) - 1] ?? toColor(object.text('color'));
}

function nodeOf(id: string, card: JsonObject): GraphNode {
  const node = plainNode(id, attributesOf(card, ['id']), card);
  const [width, height] = [toLength(card.get('width')) ?? 250, toLength(card.get('height')) ?? 60];
  const [x, y] = [card.number('x'), card.number('y')];
  Object.assign(node, { width, height, fixedSize: true });
  if (x !== undefined && y !== undefined) node.position = { x: x + width / 2, y: y + height / 2 };
  const color = colorOf(card);
  const isGroup = card.text('type') === 'group';
  node.look = withoutGaps({
    rounded: true,
    stroke: color ?? NEUTRAL,
    strokeWidth: 2,
    fill: color && withOpacity(color, isGroup ? 0.06 : 0.12),
    link: card.text('url') ?? card.text('file'),
  });
  if (isGroup) {
    node.group = true;
    node.label = { ...plainLabel(card.text('label') ?? ''), font: { size: 16, bold: true } };
    node.look.labelAlign = 'left';
  } else {
    const room = { width: width - 2 * MARGIN.x, height: height - 2 * MARGIN.y };
    const text = card.text('text');
    node.label = cardLabel(text ?? node.look.link ?? '', room, text !== undefined);
    node.look.margin = MARGIN;
  }
  return node;
}

function nestByPlace(nodes: readonly GraphNode[]): void {
  const placed = nodes.flatMap((node, order) =>
    node.position
      ? [{ node, order, ...node.position, width: node.width ?? 0, height: node.height ?? 0 }]
      : [],
  );
  const groups = new BoxIndex(
    placed.filter(({ node }) => node.group),
    (group) => boundsOf(group),
  );
  const area = (box: Box): number => box.width * box.height;
  for (const inner of placed) {
    const around = groups
      .within(boundsOf(inner))
      .filter(
        (group) =>
          Math.abs(inner.x - group.x) <= (group.width - inner.width) / 2 &&
          Math.abs(inner.y - group.y) <= (group.height - inner.height) / 2 &&
          (area(group) > area(inner) || group.order < inner.order),
      );
    const [tightest] = around.sort((a, b) => area(a) - area(b) || b.order - a.order);
    if (tightest) inner.node.parent = tightest.node.id;
  }
}

/** Canvas editors write a group's title above it, so authors leave no room for it inside. */
function liftCoveredTitle(group: GraphNode | undefined, member: GraphNode): void {
  if (!group?.position || !group.label.text || !member.position) return;
  const { left, top } = boundsOf({ ...group.position, width: group.width ?? 0, height: group.height ?? 0 });
  const size = measureLabel(group.label);
  const title = { x: left + MARGIN.x + size.width / 2, y: top + size.height / 2, ...size };
  if (!boxesOverlap(title, { ...member.position, width: member.width ?? 0, height: member.height ?? 0 }, 4))
    return;
  group.outsideLabel = group.label;
  group.outsideLabelPosition = { x: title.x, y: title.y - size.height - 4 };
  group.label = { text: '' };
}

function edgeOf(object: JsonObject): GraphEdge | undefined {
  const [id = '', source, target, label] = ['id', 'fromNode', 'toNode', 'label'].map((name) =>
    object.text(name),
  );
  if (source === undefined || target === undefined) return undefined;
  const attributes = attributesOf(object, ['id', 'fromNode', 'toNode']);
  const [atSource, atTarget] = [object.text('fromEnd') === 'arrow', object.text('toEnd') !== 'none'];
  const edge = plainEdge({ id, source, target, directed: atSource || atTarget, attributes, range: object });
  edge.look = { stroke: colorOf(object) ?? NEUTRAL, strokeWidth: 2 };
  if (atSource)
    Object.assign(edge.look, { sourceArrow: 'normal', targetArrow: atTarget ? 'normal' : 'none' });
  if (label) edge.label = plainLabel(label);
  const [from, to] = [SIDES.get(object.text('fromSide')), SIDES.get(object.text('toSide'))];
  if (from) edge.sourcePort = { compass: from };
  if (to) edge.targetPort = { compass: to };
  return edge;
}
