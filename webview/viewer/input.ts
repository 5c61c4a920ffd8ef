// The pointer and the keys in a picture that cannot be edited. A drag always pans.
import { classifyLink } from '../../src/render/links';
import type { Action } from '../actions/action';
import { actualSize, fit, zoomIn, zoomOut } from '../actions/viewing';
import * as explore from '../explore/actions';
import { briefDetails } from '../explore/details';
import { interactiveAt } from '../gestures/clicks';
import { hitAt, pointOf } from '../gestures/pointer';
import { COMMAND_KEY, hasCommandKey } from '../platform';
import type { Preview } from '../preview';
import { element, takeKeys } from '../ui/dom';
import { hideTooltip, showTooltip } from '../ui/tooltip';

const PAN_PIXELS = 60;

export type Keys = Record<string, (preview: Preview) => Pick<Action, 'run'>>;

function panning(x: number, y: number): Keys[string] {
  return ({ camera }) => ({ run: () => camera.panBy(x * PAN_PIXELS, y * PAN_PIXELS, true) });
}

const KEYS: Keys = {
  '+': zoomIn,
  '=': zoomIn,
  '-': zoomOut,
  '0': fit,
  '1': actualSize,
  f: fit,
  u: explore.traceUpstream,
  d: explore.traceDownstream,
  t: explore.tracePath,
  m: explore.toggleMinimap,
  i: explore.showAttributes,
  ']': ({ explorer }) => ({ run: () => explorer.navigation.nextNode(1) }),
  '[': ({ explorer }) => ({ run: () => explorer.navigation.nextNode(-1) }),
  e: ({ explorer }) => ({ run: () => explorer.navigation.nextEdge(1) }),
  w: ({ explorer }) => ({ run: () => explorer.navigation.cross() }),
  arrowleft: panning(-1, 0),
  arrowright: panning(1, 0),
  arrowup: panning(0, -1),
  arrowdown: panning(0, 1),
  escape: ({ explorer: { tracer, finder }, selection }) => ({
    run: () => (tracer.trace ? tracer.clear() : finder.isOpen ? finder.close() : selection.set([])),
  }),
};

export function listenForKeys(preview: Preview, more: Keys): void {
  const keys = new Map(Object.entries({ ...KEYS, ...more }));
  takeKeys(document, (event) => {
    const key = event.key.toLowerCase();
    const isPlain = !event.ctrlKey && !event.metaKey && !(event.target as Element).closest('input, dialog');
    const action = hasCommandKey(event) && key === 'f' ? explore.find : isPlain ? keys.get(key) : undefined;
    action?.(preview).run();
    return action !== undefined;
  });
}

/** Nothing, for a link that is not safe to follow. */
export function anchorFor(link: string | undefined): HTMLAnchorElement | undefined {
  const url = link && classifyLink(link)?.url;
  if (!url) return undefined;
  return Object.assign(element('a', 'link', url), {
    href: url,
    target: '_blank',
    rel: 'noopener noreferrer',
  });
}

export function listenForPointer(preview: Preview): void {
  const { stage, selection, overlay } = preview;
  const follow = (event: MouseEvent): boolean => {
    const anchor = anchorFor(interactiveAt(event, hitAt(preview, pointOf(preview, event))).link);
    // VS Code opens only the links that are clicked in the document.
    if (anchor) document.body.appendChild(anchor).click();
    anchor?.remove();
    return anchor !== undefined;
  };
  stage.addEventListener('click', (event) => {
    if (hasCommandKey(event) && follow(event)) return;
    const hit = hitAt(preview, pointOf(preview, event));
    if (!event.shiftKey && !hasCommandKey(event)) selection.set(hit ? [hit.item] : []);
    else if (hit) selection.toggle(hit.item);
  });
  stage.addEventListener('dblclick', follow);
  stage.addEventListener('mousemove', (event) => event.buttons === 0 && hover(preview, event));
  stage.addEventListener('mouseleave', () => overlay.hover(undefined));
  stage.addEventListener('pointerdown', () => stage.focus());
  preview.camera.moved.listen(hideTooltip);
}

function hover(preview: Preview, event: MouseEvent): void {
  const hit = hitAt(preview, pointOf(preview, event));
  const { tooltip, link } = interactiveAt(event, hit);
  const url = link && classifyLink(link)?.url;
  const subject = hit?.part === 'interior' ? undefined : hit?.item;
  preview.overlay.hover(subject);
  preview.stage.dataset.cursor = url ? 'link' : '';
  if (!subject && !tooltip && !url) return hideTooltip();
  const card = subject && ((grown: () => void) => briefDetails(preview, subject, grown));
  const hint = url && `${url} (${COMMAND_KEY}+click to open)`;
  showTooltip({ text: tooltip, hint, subject, card }, { x: event.clientX, y: event.clientY + 18 });
}
