import { CHANGE_MARKS, summaryOf, type Change, type Comparison } from '../../src/model/changes';
import type { Drawing } from '../../src/model/drawing';
import type { Action } from '../actions/action';
import { element, iconButton, textButton } from '../ui/dom';
import type { Keys } from './input';
import type { Viewer } from './viewer';

const SIDES = ['Before', 'Changes', 'After'] as const;
type Side = (typeof SIDES)[number];
/** A longer list grows as it is scrolled or stepped through. */
const ROWS_AT_ONCE = 300;

/** The list of what differs between two versions, and the switch between them. */
export class ChangeControls {
  readonly tools: HTMLElement[];
  readonly panel: HTMLElement;
  readonly keys: Keys = {
    n: () => this.stepping(1),
    p: () => this.stepping(-1),
    b: () => ({ run: () => this.showSide('Before') }),
    c: () => ({ run: () => this.showSide('Changes') }),
    a: () => ({ run: () => this.showSide('After') }),
  };
  private readonly switches = SIDES.map((side) => textButton('', side, () => this.showSide(side)));
  private readonly rows: HTMLElement[] = [];
  private place = -1;

  constructor(
    private readonly viewer: Viewer,
    private readonly marked: Drawing,
    private readonly comparison: Comparison,
  ) {
    const sides = element('div', 'sides', ...this.switches);
    for (const [i, button] of this.switches.entries()) button.dataset.tip = `${SIDES[i]} (${SIDES[i][0]})`;
    this.tools = [sides, iconButton(this.stepping(-1)), iconButton(this.stepping(1))];
    const panel = element('aside', 'changes', element('h2', '', summaryOf(comparison)));
    panel.ariaLabel = 'Changes';
    panel.addEventListener('scroll', () => {
      if (panel.scrollTop + 2 * panel.clientHeight > panel.scrollHeight) this.listUpTo(this.rows.length);
    });
    this.panel = panel;
    this.listUpTo(0);
    this.press('Changes');
  }

  private stepping(by: 1 | -1): Action {
    const { length } = this.comparison.changes;
    const run = (): void => this.visit((Math.max(this.place, by === 1 ? -1 : 0) + by + length) % length);
    const face =
      by === 1
        ? { label: 'Next Change', icon: 'arrow-down', keys: 'N' }
        : { label: 'Previous Change', icon: 'arrow-up', keys: 'P' };
    return { ...face, disabled: length === 0, run: () => length > 0 && run() };
  }

  private showSide(side: Side): void {
    const { before, after } = this.comparison;
    this.viewer.framing.freeze();
    this.viewer.show({ Before: before, Changes: this.marked, After: after }[side]);
    this.press(side);
  }

  private press(side: Side): void {
    this.switches.forEach((button, i) => (button.ariaPressed = String(SIDES[i] === side)));
  }

  private visit(place: number): void {
    const { scene, selection, explorer } = this.viewer;
    const { kind, id } = this.comparison.changes[place];
    const items = kind === 'node' ? () => scene.nodes : () => scene.edges;
    if (kind !== 'graph' && !items().has(id)) this.showSide('Changes');
    const item = kind === 'graph' ? undefined : items().get(id);
    selection.set(item ? [item] : []);
    if (item) explorer.revealer.zoomTo([item]);
    this.listUpTo(place);
    this.rows[this.place]?.removeAttribute('aria-current');
    this.place = place;
    this.rows[place].ariaCurrent = 'true';
    this.rows[place].scrollIntoView({ block: 'nearest' });
    explorer.announcer.say(this.rows[place].innerText);
  }

  private listUpTo(place: number): void {
    const from = this.rows.length;
    if (place < from) return;
    for (const [i, change] of this.comparison.changes.slice(from, place + ROWS_AT_ONCE).entries())
      this.rows.push(this.panel.appendChild(rowOf(change, () => this.visit(from + i))));
  }
}

function rowOf({ change, kind, name, details }: Change, visit: () => void): HTMLElement {
  const sign = element('span', `sign ${change}`, CHANGE_MARKS[change].sign);
  sign.ariaHidden = 'true';
  const lines = [`${kind} ${change}`, ...details].map((line) => element('span', 'detail', line));
  const row = element('button', 'change', sign, element('span', 'name', name), ...lines);
  row.addEventListener('click', visit);
  return row;
}
