// The few controls that the lenses' bars are made of.
import { redo, undo } from '../actions/viewing';
import type { Preview } from '../preview';
import { element, historyStepOf, takeKeys } from '../ui/dom';
import { icon } from '../ui/icons';

/** A row under the toolbar. Its controls wrap in a narrow panel, and its buttons stay at the end. */
export function lensBar(
  preview: Preview,
  { name, symbol }: { name: string; symbol: string },
  controls: Node[],
  buttons: Node[],
): HTMLElement {
  const bar = element('div', 'lens-bar', icon(symbol), element('div', 'fields', ...controls), ...buttons);
  bar.role = 'group';
  bar.ariaLabel = name;
  bar.hidden = true;
  bar.dataset.ownKeys = '';
  takeKeys(bar, (event) => {
    const step = historyStepOf(event);
    if (event.key === 'Escape') preview.stage.focus();
    else if (step) ({ undo, redo })[step](preview).run();
    return event.key === 'Escape' || step !== undefined;
  });
  return bar;
}

/** The keys must not be left on something that is no longer there. */
export function showBar(preview: Preview, bar: HTMLElement, isShown: boolean): void {
  if (!isShown && bar.contains(document.activeElement)) preview.stage.focus();
  bar.hidden = !isShown;
}

export function field(name: string, control: Node): HTMLLabelElement {
  return element('label', 'field', element('span', '', name), control);
}

export interface Choice<T> {
  label: string;
  value: T;
}

/** A drop-down list of plain values. */
export class Dropdown<T> {
  readonly select = element('select', '');
  readonly element = element('span', 'dropdown', this.select, icon('chevron-down'));
  private choices: Choice<T>[] = [];
  private shown = '';

  constructor(name: string, choose: (value: T) => void) {
    this.select.ariaLabel = name;
    this.select.addEventListener('change', () => choose(this.choices[this.select.selectedIndex].value));
  }

  /** It is left alone while nothing is new, so that an open list stays open while the user types elsewhere. */
  show(choices: Choice<T>[], current: T): void {
    const face = JSON.stringify([choices, current]);
    if (face === this.shown) return;
    if (JSON.stringify(choices) !== JSON.stringify(this.choices))
      this.select.replaceChildren(...choices.map(({ label }) => element('option', '', label)));
    [this.shown, this.choices] = [face, choices];
    this.select.selectedIndex = choices.findIndex(
      ({ value }) => JSON.stringify(value) === JSON.stringify(current),
    );
  }
}

export function tallied(shown: number, all: number, things: string): string {
  return `${shown.toLocaleString('en')} of ${all.toLocaleString('en')} ${things}`;
}
