// The things over the picture that can be pressed: handles on the selection, and badges on pins and rules.
import type { Selection } from 'd3-selection';
import type { ArrangeEdit } from '../../src/model/edit';
import { between, boundsOf, boxContains, distance, type Point } from '../../src/model/geometry';
import { isNode, lineOf, nameOf, type EdgeItem, type NodeItem } from '../scene/item';
import { describeRule, iconOfRule, type RuleShape } from '../scene/rules';
import type { Scene } from '../scene/scene';
import type { Selection as ItemSelection } from '../scene/selection';
import { element } from '../ui/dom';
import { icon } from '../ui/icons';
import type { Camera } from './camera';
import type { Picture } from './picture';

/** What the overlay and its controls need of the view. */
export interface OverlayContext {
  scene: Scene;
  selection: ItemSelection;
  camera: Camera;
  picture: Picture;
  editable: boolean;
  arrange(edit: ArrangeEdit): void;
}

type Layer = Selection<HTMLDivElement, unknown, null, undefined>;

interface Handle extends Point {
  /** A compass point, `connect`, `bend`, `source`, `target`, or the axis along which a segment slides. */
  kind: string;
}

interface Badge extends Point {
  key: string;
  icon: string;
  label: string;
  removal: ArrangeEdit;
}

/** Pixels between a selected node and its outline. */
export const SELECTION_GAP = 4;
/** On a node with fewer pixels than this, controls would hide what they are for. */
const LEAST_NODE_PIXELS = 14;
/** A side or a segment with fewer pixels than this has no handle in its middle. */
const LEAST_SIDE_PIXELS = 36;
const CONNECT_DISTANCE = 20;

export function drawControls(layer: Layer, view: OverlayContext, rules: (RuleShape | undefined)[]): void {
  const place = ({ x, y }: Point): string => `${x.toFixed(1)}px ${y.toFixed(1)}px`;
  layer
    .selectAll<HTMLDivElement, Handle>('.handle')
    .data(handlesOf(view), ({ kind }, index) => `${kind} ${index}`)
    .join((enter) => enter.append(newHandle))
    .style('translate', place);
  const { width, height } = view.camera.size;
  const panel = { x: width / 2, y: height / 2, width, height };
  layer
    .selectAll<HTMLDivElement, Point>('.placed-mark')
    .data(placedMarks(view).filter((mark) => boxContains(panel, mark)))
    .join((enter) => enter.append(() => element('div', 'placed-mark')))
    .style('translate', place);
  const badges = [...pinBadges(view), ...ruleBadges(view, rules)];
  layer
    .selectAll<HTMLButtonElement, Badge>('.badge')
    .data(
      badges.filter((badge) => boxContains(panel, badge)),
      ({ key }) => key,
    )
    .join((enter) => enter.append(newBadge).on('click', (_, { removal }) => view.arrange(removal)))
    .attr('aria-label', ({ label }) => label)
    .style('translate', place);
}

function newHandle({ kind }: Handle): HTMLDivElement {
  const handle = element('div', 'handle');
  handle.dataset.handle = kind;
  if (kind === 'connect') {
    handle.append(icon('arrow-small-right'));
    handle.dataset.tip = 'Drag to a node to connect';
  }
  if (kind === 'source' || kind === 'target') handle.dataset.tip = 'Drag to another node or port';
  return handle;
}

function newBadge(badge: Badge): HTMLButtonElement {
  const button = element('button', 'badge', icon(badge.icon), icon('close'));
  button.tabIndex = -1;
  button.dataset.tip = '';
  // A press here must neither drag the node beneath nor take the keys from the picture.
  button.addEventListener('mousedown', (event) => {
    event.preventDefault();
    event.stopPropagation();
  });
  return button;
}

function handlesOf(view: OverlayContext): Handle[] {
  const { only } = view.selection;
  if (!only || !view.editable) return [];
  return only.kind === 'node'
    ? nodeHandles(view, only)
    : [...edgeHandles(view, only), ...endHandles(view, only)];
}

function nodeHandles({ camera }: OverlayContext, node: NodeItem): Handle[] {
  const box = camera.boxToScreen(node.shown);
  const { left, top, right, bottom } = boundsOf(box, SELECTION_GAP);
  const { x, y, width, height } = box;
  const handles: Handle[] = [];
  const add = (kind: string, atX: number, atY: number): number => handles.push({ kind, x: atX, y: atY });
  if (node.data.support) return handles;
  if (!node.data.group) add('connect', right + CONNECT_DISTANCE, y);
  if (Math.max(width, height) < LEAST_NODE_PIXELS) return handles;
  for (const [row, atY] of [['n', top] as const, ['s', bottom] as const]) {
    add(`${row}w`, left, atY);
    add(`${row}e`, right, atY);
    if (width >= LEAST_SIDE_PIXELS) add(row, x, atY);
  }
  if (height >= LEAST_SIDE_PIXELS) {
    add('w', left, y);
    add('e', right, y);
  }
  return handles;
}

function endHandles({ camera }: OverlayContext, edge: EdgeItem): Handle[] {
  const line = lineOf(edge.shown);
  return [
    { ...camera.toScreen(line[0]), kind: 'source' },
    { ...camera.toScreen(line[line.length - 1]), kind: 'target' },
  ];
}

function edgeHandles({ camera, scene }: OverlayContext, edge: EdgeItem): Handle[] {
  if (edge.shown.curve !== 'polyline') return [];
  const line = lineOf(edge.shown).map((point) => camera.toScreen(point));
  const bends = line.slice(1, -1).map((point) => ({ ...point, kind: 'bend' }));
  if (scene.drawing?.edgeStyle !== 'orthogonal') return bends;
  const segments = line.slice(1).flatMap((end, i) => {
    if (distance(line[i], end) < LEAST_SIDE_PIXELS) return [];
    const upright = Math.abs(line[i].x - end.x) < Math.abs(line[i].y - end.y);
    return { ...between(line[i], end, 0.5), kind: upright ? 'x' : 'y' };
  });
  return [...bends, ...segments];
}

/** A dot on the outline of each node that the hand placed, at its upper left. */
function placedMarks({ picture, camera }: OverlayContext): Point[] {
  return picture.detailed.filter(isNode).flatMap(({ shown: node }) => {
    if (!node.placed || node.group || node.invisible || node.width * camera.scale < LEAST_NODE_PIXELS)
      return [];
    const { x, y, width, height } = camera.boxToScreen(node);
    return { x: x - 0.35 * width, y: y - (/ellipse|circle|oval/.test(node.shape) ? 0.36 : 0.5) * height };
  });
}

function pinBadges({ picture, camera }: OverlayContext): Badge[] {
  return picture.detailed.filter(isNode).flatMap(({ shown: node }) => {
    // What the file fixes is not the user's to unpin.
    if (!node.pinned || node.fixed || node.width * camera.scale < LEAST_NODE_PIXELS) return [];
    const { right, top } = boundsOf(camera.boxToScreen(node));
    const removal: ArrangeEdit = { kind: 'pin', nodes: [node.id], pinned: false };
    return {
      key: `pin ${node.id}`,
      icon: 'pinned',
      label: `Unpin ${nameOf(node)}`,
      x: right - 10,
      y: top - 4,
      removal,
    };
  });
}

function ruleBadges({ scene }: OverlayContext, shapes: (RuleShape | undefined)[]): Badge[] {
  return scene.constraints.flatMap((rule, index) => {
    const at = shapes[index]?.badge;
    if (!at) return [];
    const name = iconOfRule(rule);
    const label = `Remove Rule: ${describeRule(rule, scene)}`;
    return {
      ...at,
      key: `${name} ${index}`,
      icon: name,
      label,
      removal: { kind: 'removeConstraint', index },
    };
  });
}
