import { equal } from '../../src/model/equal';
import { CHANNELS, type LegendEntry, type LegendSection } from '../../src/model/lens';
import { CHANNEL_NAMES } from '../../src/render/legend';
import type { Preview } from '../preview';
import { element, iconButton } from '../ui/dom';
import { barWanted, chooseLens } from './actions';
import { lensBar, showBar } from './controls';

/** The side of the swatch for the smallest node. */
const SIZE_UNIT = 7;

/** The drawing's legend, in a row of its own, where it covers nothing and can be read at any zoom. */
export function createLegend(preview: Preview): HTMLElement {
  const sections = element('div', 'sections');
  const edit = iconButton({
    label: 'Style by Attribute…',
    icon: 'settings',
    run: () => barWanted.emit('style'),
  });
  const clear = iconButton({
    label: 'Remove Styling',
    icon: 'close',
    run: () => {
      const used = CHANNELS.filter((channel) => preview.state?.lens?.[channel]);
      chooseLens(preview, Object.fromEntries(used.map((channel) => [channel, null])));
    },
  });
  const bar = lensBar(preview, { name: 'Legend', symbol: 'list-unordered' }, [sections], [edit, clear]);
  bar.classList.add('legend');
  let shown: readonly LegendSection[] = [];
  preview.changed.listen(() => {
    // A drawing that was opened as a graph may bring a legend of its own.
    clear.hidden = !CHANNELS.some((channel) => preview.state?.lens?.[channel]);
    const legend = preview.scene.drawing?.legend ?? (preview.editable ? [] : shown);
    if (equal(legend, shown)) return;
    shown = legend;
    sections.replaceChildren(...legend.map(sectionOf));
    showBar(preview, bar, legend.length > 0);
  });
  return bar;
}

export function sectionOf({ channel, title, ramp, entries }: LegendSection): HTMLElement {
  const heading = element('span', 'heading', element('span', 'channel', `${CHANNEL_NAMES[channel]} `), title);
  return element('div', 'section', heading, ...(ramp ? [rampOf(ramp)] : []), ...entries.map(entryOf));
}

function rampOf({ colors, ticks }: NonNullable<LegendSection['ramp']>): HTMLElement {
  const band = element('span', 'band');
  band.style.background = `linear-gradient(to right, ${colors.join(', ')})`;
  const ramp = element('span', 'ramp', band, ...ticks.map((tick) => element('span', 'tick', tick)));
  ramp.role = 'img';
  ramp.ariaLabel = `from ${ticks[0]} to ${ticks.at(-1)}`;
  return ramp;
}

function entryOf({ text, color, scale, missing }: LegendEntry): HTMLElement {
  if (color === undefined && scale === undefined && !missing) return element('span', 'entry', text);
  const swatch = element('span', missing ? 'swatch missing' : 'swatch');
  if (color !== undefined) swatch.style.background = color;
  if (scale !== undefined) swatch.style.width = swatch.style.height = `${SIZE_UNIT * scale}px`;
  return element('span', 'entry', swatch, text);
}
