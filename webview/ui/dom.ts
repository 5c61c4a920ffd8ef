import { clamp, type Point } from '../../src/model/geometry';
import type { Action } from '../actions/action';
import { hasCommandKey } from '../platform';
import { icon } from './icons';

/** Strings become text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/** Puts a floating element as near to the point as the window allows. */
export function placeWithinWindow(floating: HTMLElement, { x, y }: Point): void {
  const margin = 4;
  floating.style.left = floating.style.top = '0';
  const { offsetWidth, offsetHeight } = floating;
  floating.style.left = `${clamp(x, margin, Math.max(margin, innerWidth - offsetWidth - margin))}px`;
  floating.style.top = `${clamp(y, margin, Math.max(margin, innerHeight - offsetHeight - margin))}px`;
}

/** Left to VS Code, these keys would undo in the file rather than in the field. Returns whether it was one. */
export function undoInField(event: KeyboardEvent): boolean {
  const key = event.key.toLowerCase();
  if (!hasCommandKey(event) || (key !== 'z' && key !== 'y')) return false;
  document.execCommand(key === 'z' && !event.shiftKey ? 'undo' : 'redo');
  return true;
}

export function textButton(className: string, label: string, run: () => void): HTMLButtonElement {
  const button = element('button', className, label);
  button.addEventListener('click', run);
  return button;
}

/** A button of a bar. A click leaves the keys with the picture. */
export function barButton(className: string, run: () => void, ...children: Node[]): HTMLButtonElement {
  const button = element('button', `tool ${className}`, ...children);
  button.addEventListener('mousedown', (event) => {
    event.preventDefault();
    document.querySelector<HTMLElement>('.stage')?.focus();
  });
  button.addEventListener('click', run);
  return button;
}

export function describeButton(
  button: HTMLButtonElement,
  { label, keys, disabled }: Omit<Action, 'run'>,
): void {
  button.ariaLabel = label;
  button.dataset.tip = keys ? `${label} (${keys})` : label;
  button.disabled = disabled ?? false;
}

export function iconButton(action: Action): HTMLButtonElement {
  const button = barButton('', () => action.run(), icon(action.icon));
  describeButton(button, action);
  return button;
}
