import type { Interactive } from '../../src/model/label';
import { clusterToggle } from '../actions/clusters';
import { contextMenu } from '../actions/menus';
import { briefDetails } from '../explore/details';
import { unfoldOf } from '../lens/actions';
import { COMMAND_KEY, hasCommandKey } from '../platform';
import type { Preview } from '../preview';
import type { Hit } from '../scene/hit';
import { editLabel, typeNewNode } from '../ui/label-editor';
import { openMenu } from '../ui/menu';
import { hideTooltip, showTooltip } from '../ui/tooltip';
import { gestureFor } from './gestures';
import { hitAt, isDraggable, pointOf } from './pointer';

/** What the pointer does without dragging: hovering, selecting, following links and asking for the menu. */
export function listenForClicks(preview: Preview): void {
  const { stage } = preview;
  stage.addEventListener('click', (event) => click(preview, event));
  stage.addEventListener('dblclick', (event) => doubleClick(preview, event));
  stage.addEventListener('contextmenu', (event) => askForMenu(preview, event));
  stage.addEventListener('mousemove', (event) => hover(preview, event));
  stage.addEventListener('mouseleave', () => {
    preview.pointer = undefined;
    preview.overlay.hover(undefined);
  });
  stage.addEventListener('pointerdown', () => stage.focus());
  preview.camera.moved.listen(hideTooltip);
}

function isOnControl(event: MouseEvent): boolean {
  return (event.target as Element).closest('.badge, [data-handle]') !== null;
}

/** A table's cell can have its own, which only the page's elements know of. */
export function interactiveAt(event: MouseEvent, hit: Hit | undefined): Interactive {
  const inherited = (name: string): string | undefined =>
    (event.target as Element).closest(`.items [data-${name}]`)?.getAttribute(`data-${name}`) ?? undefined;
  const own = hit?.item.data.look;
  if (hit?.item.kind === 'edge') return own ?? {};
  return { tooltip: inherited('tooltip') ?? own?.tooltip, link: inherited('link') ?? own?.link };
}

function click(preview: Preview, event: MouseEvent): void {
  if (isOnControl(event) || preview.stage.matches('.panning')) return;
  const hit = hitAt(preview, pointOf(preview, event));
  const { link } = interactiveAt(event, hit);
  if (link && hasCommandKey(event)) preview.channel.post({ type: 'openLink', link });
  // The text may have been scrolled away since it was selected.
  else if (hit && hit.item === preview.selection.only && !event.shiftKey && !hasCommandKey(event))
    preview.explorer.markSource();
  else if (!event.shiftKey && !hasCommandKey(event)) preview.selection.set(hit ? [hit.item] : []);
  else if (hit) preview.selection.toggle(hit.item);
}

function doubleClick(preview: Preview, event: MouseEvent): void {
  const onBadge = (event.target as Element).closest('.badge') !== null;
  if (onBadge || event.shiftKey || !preview.editable) return;
  const point = pointOf(preview, event);
  const hit = hitAt(preview, point);
  const node = hit?.part === 'node' || hit?.part === 'frame' ? hit.item.data : undefined;
  const toggle = node && (clusterToggle(preview, node) ?? unfoldOf(preview, node));
  if (toggle) toggle.run();
  else if (hit && hit.part !== 'interior') editLabel(preview, hit.item);
  else typeNewNode(preview, preview.camera.toDrawing(point));
}

function askForMenu(preview: Preview, event: MouseEvent): void {
  event.preventDefault();
  if (preview.gesture) return;
  const point = pointOf(preview, event);
  const hit = hitAt(preview, point);
  if (!hit || !preview.selection.has(hit.item)) preview.selection.set(hit ? [hit.item] : []);
  const at = !hit || hit.part === 'interior' ? preview.camera.toDrawing(point) : undefined;
  const entries = contextMenu(preview, { at, link: interactiveAt(event, hit).link });
  openMenu(entries, { x: event.clientX, y: event.clientY });
}

function hover(preview: Preview, event: MouseEvent): void {
  preview.pointer = pointOf(preview, event);
  if (event.buttons !== 0) return;
  if (isOnControl(event)) return preview.overlay.hover(undefined);
  const point = pointOf(preview, event);
  const hit = hitAt(preview, point);
  const { tooltip, link } = interactiveAt(event, hit);
  const draggable = hit && hit.part !== 'interior' && isDraggable(preview, hit, point) ? hit : undefined;
  preview.overlay.hover(draggable?.item);
  const gesture = gestureFor(preview, { hit: draggable }, preview.camera.toDrawing(point));
  preview.stage.dataset.cursor = link && hasCommandKey(event) ? 'link' : (gesture?.cursor() ?? '');
  // The inside of a group is where the pointer rests when it points at nothing.
  const subject = hit?.part === 'interior' ? undefined : hit?.item;
  if (!subject && !tooltip && !link) return hideTooltip();
  const card = subject && ((grown: () => void) => briefDetails(preview, subject, grown));
  const hint = link && `${link} (${COMMAND_KEY}+click to open)`;
  showTooltip({ text: tooltip, hint, subject, card }, { x: event.clientX, y: event.clientY + 18 });
}
