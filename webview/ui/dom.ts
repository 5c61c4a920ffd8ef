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

/** A screen reader would read out again what is set again. */
export function setText(target: HTMLElement, text: string): void {
  if (target.textContent !== text) target.textContent = text;
}

/** VS Code listens on the window, so a key for which `handle` returns true stops short of it. */
export function takeKeys(target: GlobalEventHandlers, handle: (event: KeyboardEvent) => boolean): void {
  target.addEventListener('keydown', (event) => {
    if (!handle(event)) return;
    event.preventDefault();
    event.stopPropagation();
  });
}

export function historyStepOf(event: KeyboardEvent): 'undo' | 'redo' | undefined {
  const key = event.key.toLowerCase();
  if (!hasCommandKey(event) || (key !== 'z' && key !== 'y')) return undefined;
  return key === 'z' && !event.shiftKey ? 'undo' : 'redo';
}

/** Left to VS Code, these keys would undo in the file rather than in the field. Returns whether it was one. */
export function undoInField(event: KeyboardEvent): boolean {
  const step = historyStepOf(event);
  if (step) document.execCommand(step);
  return step !== undefined;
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
