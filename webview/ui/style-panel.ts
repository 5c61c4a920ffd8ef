// The panel with the colours, shape, dashes and arrowheads of the selection. Each choice is one edit of the text.
import {
  ARROW_CHOICES,
  DASH_CHOICES,
  edgeAppearance,
  nodeAppearance,
  SHAPE_CHOICES,
  type LookProperty,
} from '../../src/model/appearance';
import { idsOf } from '../actions/editing';
import type { Preview } from '../preview';
import { barButton, describeButton, element, iconButton, takeKeys } from './dom';
import { lookIcon } from './look-icons';

const COLOR_NAMES = ['Grey', 'Red', 'Orange', 'Yellow', 'Green', 'Blue', 'Purple'];
const FILLS = ['#e5e7eb', '#fbc9c9', '#fdd9b0', '#fcf0a8', '#c3e9c8', '#c2dcfa', '#dccdf7'];
const INKS = ['#6b7280', '#d13438', '#d9700a', '#b08a00', '#2b8a3e', '#1c6fd1', '#8250df'];

const CHOICE_NAMES: Readonly<Record<string, string | undefined>> = {
  rounded: 'Rounded Box',
  normal: 'Triangle',
  onormal: 'Hollow Triangle',
  vee: 'Open Arrow',
  odiamond: 'Hollow Diamond',
  tee: 'Bar',
};

const ROWS: [property: LookProperty, title: string, values: readonly string[]][] = [
  ['fill', 'Fill', FILLS],
  ['stroke', 'Line', INKS],
  ['textColor', 'Text', INKS],
  ['shape', 'Shape', SHAPE_CHOICES],
  ['dash', 'Dashes', DASH_CHOICES],
  ['sourceArrow', 'Start', ARROW_CHOICES],
  ['targetArrow', 'End', ARROW_CHOICES],
];

export function createStylePanel(preview: Preview): HTMLElement {
  const close = (): void => {
    preview.stage.focus();
    preview.showStylePanel(false);
  };
  const rows = ROWS.map(([property, title, values]) => createRow(preview, property, title, values));
  const header = element(
    'header',
    '',
    element('h2', '', 'Style'),
    iconButton({ label: 'Close', icon: 'close', keys: 'Esc', run: close }),
  );
  const panel = element('section', 'style-panel', header, ...rows.map((row) => row.element));
  panel.ariaLabel = 'Style';
  panel.hidden = true;
  takeKeys(panel, (event) => {
    if (event.key !== 'Escape') return moveFocus(panel, event);
    close();
    return true;
  });
  preview.changed.listen(() => {
    const wasHidden = panel.hidden;
    panel.hidden = !preview.showsStylePanel || preview.selection.size === 0;
    if (panel.hidden) return;
    const looks = preview.selection.items.map((item) =>
      item.kind === 'edge' ? edgeAppearance(item.data) : nodeAppearance(item.data, item.data.font),
    );
    rows.forEach((row, index) =>
      row.show(new Set(looks.flatMap((look) => (ROWS[index][0] in look ? [look[ROWS[index][0]]] : [])))),
    );
    if (wasHidden && preview.focusesStylePanel)
      panel.querySelector<HTMLElement>('[role=radiogroup]:not([hidden]) [tabindex="0"]')?.focus();
    preview.focusesStylePanel = false;
  });
  return panel;
}

interface Row {
  element: HTMLElement;
  /** The values that the selection has. */
  show(present: ReadonlySet<string | undefined>): void;
}

function createRow(preview: Preview, property: LookProperty, title: string, values: readonly string[]): Row {
  const choose = (value: string | undefined): void => {
    const { nodes, edges } = preview.selection;
    preview.editSource({ kind: 'setLook', nodes: idsOf(nodes), edges: idsOf(edges), property, value });
  };
  const isColor = values[0].startsWith('#');
  const choices = isColor ? [undefined, ...values] : values;
  const buttons = choices.map((value, index) => {
    const button = barButton(
      '',
      () => choose(value),
      isColor ? swatch(property, value) : lookIcon(property, value ?? ''),
    );
    const name = isColor ? (COLOR_NAMES[index - 1] ?? 'Default') : (CHOICE_NAMES[value ?? ''] ?? value ?? '');
    describeButton(button, { label: name[0].toUpperCase() + name.slice(1) });
    button.role = 'radio';
    return button;
  });
  const picker = isColor ? colorPicker(preview, title, choose) : undefined;
  const row = element(
    'div',
    'row',
    element('span', 'title', title),
    ...buttons,
    ...(picker ? [picker.element] : []),
  );
  row.role = 'radiogroup';
  row.ariaLabel = title;
  return {
    element: row,
    show(present) {
      row.hidden = present.size === 0;
      const [value] = present;
      const checked = present.size === 1 ? (choices as readonly (string | undefined)[]).indexOf(value) : -1;
      buttons.forEach((button, index) => {
        button.ariaChecked = String(index === checked);
        button.tabIndex = index === Math.max(0, checked) ? 0 : -1;
      });
      picker?.show(present.size === 1 && checked < 0 ? value : undefined);
    },
  };
}

function swatch(property: LookProperty, color: string | undefined): HTMLElement {
  const mark = element(
    'span',
    `swatch ${color ? property : 'default'}`,
    color && property === 'textColor' ? 'A' : '',
  );
  if (color) mark.style.setProperty('--color', color);
  return mark;
}

/** It shows a colour that is none of the row's own. */
function colorPicker(
  preview: Preview,
  title: string,
  choose: (color: string) => void,
): { element: HTMLElement; show(color?: string): void } {
  const input = element('input', '');
  const mark = element('span', 'swatch other');
  const label = element('label', 'tool', mark, input);
  Object.assign(input, { type: 'color', ariaLabel: `Other ${title} Color`, tabIndex: -1 });
  label.dataset.tip = 'Other Color…';
  input.addEventListener('change', () => {
    preview.stage.focus();
    choose(input.value);
  });
  return {
    element: label,
    show(color) {
      label.classList.toggle('checked', color !== undefined);
      mark.style.setProperty('--color', color ?? null);
      if (document.activeElement !== input) input.value = color?.slice(0, 7) ?? '#000000';
    },
  };
}

/** The arrow keys move over the choices as over a grid. */
function moveFocus(panel: HTMLElement, { key, target }: KeyboardEvent): boolean {
  const grid = [...panel.querySelectorAll('.row:not([hidden])')].map((row) => [
    ...row.querySelectorAll<HTMLElement>('button, input'),
  ]);
  const row = grid.findIndex((cells) => cells.includes(target as HTMLElement));
  if (row < 0 || !key.startsWith('Arrow')) return false;
  const step = (back: string, on: string): number => Number(key === on) - Number(key === back);
  const cells = grid[row + step('ArrowUp', 'ArrowDown')] ?? grid[row];
  const column = grid[row].indexOf(target as HTMLElement) + step('ArrowLeft', 'ArrowRight');
  cells[Math.min(column, cells.length - 1)]?.focus();
  return true;
}
