import { CHANNELS, DEGREES, nameOfMeasure, type Channel, type Measure } from '../../src/model/lens';
import type { LensFacts } from '../../src/protocol/lens';
import { CHANNEL_NAMES } from '../../src/render/legend';
import type { Preview } from '../preview';
import { iconButton } from '../ui/dom';
import { barWanted, chooseLens } from './actions';
import { Dropdown, field, lensBar, showBar, type Choice } from './controls';

/** Chooses what the nodes' colours, sizes, labels and groups stand for. Hiding it leaves them as they are. */
export function createStyleBar(preview: Preview): HTMLElement {
  const lists = CHANNELS.map(
    (channel) =>
      new Dropdown<Measure | null>(`${CHANNEL_NAMES[channel]} by`, (measure) =>
        chooseLens(preview, { [channel]: measure }),
      ),
  );
  const hide = iconButton({
    label: 'Hide These Lists',
    icon: 'chevron-up',
    run: () => showBar(preview, bar, false),
  });
  const fields = CHANNELS.map((channel, index) => field(CHANNEL_NAMES[channel], lists[index].element));
  const bar = lensBar(preview, { name: 'Style by attribute', symbol: 'symbol-color' }, fields, [hide]);
  bar.classList.add('style-bar');
  const refresh = (): void => {
    const { lens, lensFacts } = preview.state ?? {};
    if (bar.hidden || !lensFacts) return;
    CHANNELS.forEach((channel, index) => {
      const current = lens?.[channel] ?? null;
      lists[index].show(choicesFor(channel, lensFacts, current), current);
    });
  };
  preview.changed.listen(refresh);
  barWanted.listen((wanted) => {
    if (wanted !== 'style') return;
    showBar(preview, bar, true);
    refresh();
    lists[0].select.focus();
  });
  return bar;
}

/** The present choice is listed even when the text no longer has its attribute. */
function choicesFor(
  channel: Channel,
  { nodeAttributes, directed }: LensFacts,
  current: Measure | null,
): Choice<Measure | null>[] {
  const degrees = DEGREES.filter((degree) => directed || degree === 'total').map((degree) => ({ degree }));
  const attributes = nodeAttributes.flatMap(({ name: attribute, kind }): Measure[] => {
    if (channel === 'size' && kind === 'text') return [];
    const mayBeClasses = kind === 'codes' && (channel === 'color' || channel === 'group');
    return mayBeClasses ? [{ attribute }, { attribute, categorical: true }] : [{ attribute }];
  });
  const measures = [...degrees, ...attributes];
  if (current && !measures.some((measure) => JSON.stringify(measure) === JSON.stringify(current)))
    measures.push(current);
  const labelOf = (measure: Measure): string =>
    nameOfMeasure(measure) + ('categorical' in measure ? ' (categories)' : '');
  return [{ label: 'Default', value: null }, ...measures.map((value) => ({ label: labelOf(value), value }))];
}
