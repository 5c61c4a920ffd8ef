import type { Point } from '../../src/model/geometry';
import { element, placeWithinWindow } from './dom';

interface Tip {
  text?: string;
  /** A quieter second line. */
  hint?: string;
}

const DELAY_MS = 450;

const tooltip = element('div', 'tooltip');
let timer: number | undefined;
let current: Tip | undefined;

/** Shows it below a point of the window, once the pointer has rested. */
export function showTooltip(tip: Tip, at: Point): void {
  if (tooltip.isConnected && tip.text === current?.text && tip.hint === current?.hint) return;
  hideTooltip();
  current = tip;
  timer = setTimeout(() => {
    tooltip.role = 'tooltip';
    tooltip.replaceChildren(element('div', '', tip.text ?? ''), element('div', 'hint', tip.hint ?? ''));
    document.body.append(tooltip);
    const fitsBelow = at.y + tooltip.offsetHeight < innerHeight;
    const y = fitsBelow ? at.y : at.y - tooltip.offsetHeight - 36;
    placeWithinWindow(tooltip, { x: at.x - tooltip.offsetWidth / 2, y });
  }, DELAY_MS);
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
