import { flip } from '@floating-ui/dom';
import type { Point } from '../../src/model/geometry';
import { element } from './dom';
import { placeAt } from './floating';

interface Tip {
  text?: string;
  /** A quieter second line. */
  hint?: string;
  /** What it is about, and a card for that, which calls `grown` when it has become larger. */
  subject?: object;
  card?(grown: () => void): HTMLElement;
}

const DELAY_MS = 450;

const tooltip = element('div', 'tooltip');
let timer: number | undefined;
let current: Tip | undefined;

/** Shows it below a point of the window, once the pointer has rested. */
export function showTooltip(tip: Tip, at: Point): void {
  const isSame = tip.text === current?.text && tip.hint === current?.hint && tip.subject === current?.subject;
  if (tooltip.isConnected && isSame) return;
  hideTooltip();
  current = tip;
  timer = setTimeout(() => {
    tooltip.role = 'tooltip';
    tooltip.replaceChildren(element('div', '', tip.text ?? ''), element('div', 'hint', tip.hint ?? ''));
    if (tip.card) tooltip.prepend(tip.card(() => tip === current && place(tip, at)));
    document.body.append(tooltip);
    place(tip, at);
  }, DELAY_MS);
}

/** A card hangs from its corner, so that it stays put as it grows. */
function place({ card }: Tip, at: Point): void {
  // Where there is no room below, it goes above the pointer or the button.
  const anchor = { x: at.x - (card ? 10 : 0), y: at.y - 36, height: 36 };
  const middleware = [flip({ crossAxis: false, flipAlignment: false })];
  void placeAt(tooltip, anchor, { placement: card ? 'bottom-start' : 'bottom', middleware });
}

export function hideTooltip(): void {
  clearTimeout(timer);
  tooltip.remove();
}

/** Gives a tooltip to every element with `data-tip`; an empty one stands for the element's label. */
export function listenForTooltips(): void {
  document.addEventListener('mouseover', ({ target, buttons }) => {
    const owner = (target as Element).closest<HTMLElement>('[data-tip]');
    if (!owner || buttons !== 0) return hideTooltip();
    const { left, width, bottom } = owner.getBoundingClientRect();
    showTooltip(
      { text: owner.dataset.tip || (owner.ariaLabel ?? '') },
      { x: left + width / 2, y: bottom + 7 },
    );
  });
  document.documentElement.addEventListener('mouseleave', hideTooltip);
  for (const type of ['pointerdown', 'keydown']) document.addEventListener(type, hideTooltip, true);
}
