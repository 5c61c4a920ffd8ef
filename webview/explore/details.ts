// The card that tells all about a node or an edge: under the pointer in brief, and on a key in full.
import { flip, offset } from '@floating-ui/dom';
import { boxOf } from '../../src/model/geometry';
import type { Details } from '../../src/protocol/explore';
import type { Preview } from '../preview';
import { boundsOfItem, type Item } from '../scene/item';
import type { Scene } from '../scene/scene';
import { openDialog } from '../ui/dialog';
import { element } from '../ui/dom';
import { placeAt } from '../ui/floating';
import { idOf } from './source-queries';
import { endsOf, factsOf, fullNameOf, spoken } from './wording';

const BRIEF_ROWS = 12;

/** The attributes come later than the rest, and then `grown` is called. */
export function briefDetails(preview: Preview, item: Item, grown: () => void): HTMLElement {
  const card = element('div', 'details', ...headingOf(preview.scene, item));
  void describe(preview, item).then((details) => {
    if (!details) return;
    // The card shows the label and the tooltip as they are drawn.
    const telling = details.attributes.filter(
      ([name, value]) => name !== 'tooltip' && !repeats(item, name, value),
    );
    const rest = Math.max(0, telling.length - BRIEF_ROWS) + details.omitted;
    card.append(...tableOf(telling.slice(0, BRIEF_ROWS)));
    if (rest > 0) card.append(element('div', 'facts', `${rest} more: select it and press I`));
    grown();
  });
  return card;
}

export function openDetails(preview: Preview, item: Item): void {
  const { scene, camera, stage } = preview;
  const card = element('div', 'details', ...headingOf(scene, item));
  card.ariaLive = 'polite';
  const dialog = openDialog(`Attributes of ${spoken(scene, item)}`, 'card', card);
  const place = (): void => {
    const { x, y, width } = camera.boxToScreen(boxOf(boundsOfItem(item)));
    const { left, top } = stage.getBoundingClientRect();
    const anchor = { x: left + x - width / 2, y: top + y - 24, width };
    const middleware = [offset(12), flip({ crossAxis: false, flipAlignment: false })];
    void placeAt(dialog, anchor, { placement: 'right-start', middleware });
  };
  place();
  void describe(preview, item).then((details) => {
    const { attributes = [], omitted = 0 } = details ?? {};
    const lack = details ? 'No attributes' : 'The file cannot be read';
    const remark = attributes.length === 0 ? lack : omitted > 0 ? `${omitted} more in the source` : undefined;
    card.append(...tableOf(attributes), ...(remark ? [element('div', 'facts', remark)] : []));
    place();
  });
}

function describe({ explorer }: Preview, item: Item): Promise<Details | undefined> {
  return explorer.queries.ask({ kind: 'describe', element: idOf(item) });
}

function repeats(item: Item, name: string, value: string): boolean {
  if (name === 'id') return value === item.data.id;
  return (
    name === 'label' && (item.kind === 'edge' ? value === item.data.label?.text : item.data.label !== '')
  );
}

function headingOf(scene: Scene, item: Item): HTMLElement[] {
  if (item.kind === 'edge') {
    const { directed, label } = item.data;
    const title = element('div', 'title', endsOf(scene, item).join(directed ? ' → ' : ' – '));
    return [title, element('div', 'facts', label?.text ? `edge · ${label.text}` : 'edge')];
  }
  const [name, { id }] = [fullNameOf(item.data), item.data];
  const title = element('div', 'title', name, ...(name === id ? [] : [' ', element('span', 'id', id)]));
  return [title, element('div', 'facts', factsOf(scene, item).join(' · '))];
}

function tableOf(attributes: Details['attributes']): HTMLElement[] {
  const cells = attributes.flatMap(([name, value]) => [element('dt', '', name), element('dd', '', value)]);
  return cells.length > 0 ? [element('dl', '', ...cells)] : [];
}
