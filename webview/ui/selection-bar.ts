import { selectionBar } from '../actions/menus';
import type { Preview } from '../preview';
import { nameOf } from '../scene/item';
import { element, iconButton } from './dom';

/** Floats at the foot of the picture while something is selected, and offers what can be done with it. */
export function createSelectionBar(preview: Preview): HTMLElement {
  const summary = element('span', 'summary');
  const buttons = element('span', 'buttons');
  const bar = element('div', 'selection-bar', summary, buttons);
  bar.role = 'toolbar';
  bar.ariaLabel = 'Selection';
  let shown = '';
  preview.changed.listen(() => {
    const sections = selectionBar(preview).filter((actions) => actions.length > 0);
    const face = JSON.stringify([summaryOf(preview), sections]);
    if (face === shown) return;
    shown = face;
    bar.hidden = sections.length === 0;
    summary.textContent = summaryOf(preview);
    buttons.replaceChildren(
      ...sections.flatMap((actions) => [
        element('span', 'divider'),
        ...actions.map((action) => iconButton({ ...action, run: () => runNamed(preview, action.label) })),
      ]),
    );
  });
  return bar;
}

/** A button outlives its action for as long as the bar looks the same. */
function runNamed(preview: Preview, label: string): void {
  const actions = selectionBar(preview).flat();
  actions.find((action) => action.label === label)?.run();
}

function summaryOf({ selection, scene }: Preview): string {
  const { only, size } = selection;
  // The first number that is formatted costs 20 ms, which the page must not spend as it starts.
  if (size === 0) return '';
  if (!only) return `${size.toLocaleString('en')} selected`;
  if (only.kind === 'node') return nameOf(only.data);
  const ends = [only.data.source, only.data.target].flatMap((id) => scene.nodes.get(id)?.data ?? []);
  return ends.map((end) => nameOf(end)).join(only.data.directed ? ' → ' : ' – ');
}
