import type { Table, TableName } from '../../src/analysis/network/table';
import { toCsv } from '../../src/formats/matrix/csv';
import { element, textButton } from '../ui/dom';
import { icon } from '../ui/icons';
import { Chart } from './chart';
import { Grid } from './grid';
import { post } from './host';

/** What every tab has: a bar of controls, room for a chart, and a table or the reason why there is none. */
export class Page {
  readonly element: HTMLElement;
  readonly grid: Grid;
  readonly chart: Chart = new Chart();
  private readonly controls = element('div', 'controls');
  private readonly note = element('p', 'note');
  private readonly placeholder = element('div', 'placeholder');
  private readonly exportButton: HTMLButtonElement;
  private ids: string[] = [];

  constructor(
    name: TableName,
    readonly title: string,
  ) {
    const select = (members: number[]): void =>
      post({ type: 'select', nodes: members.map((node) => this.ids[node]) });
    this.grid = new Grid(title, name === 'hubs' ? 2 : 1, select);
    const csv = (): Uint8Array => new TextEncoder().encode(toCsv(this.grid.content));
    this.exportButton = toolButton('export', 'Export CSV', () =>
      post({ type: 'export', table: name, csv: csv() }),
    );
    const bar = element('div', 'bar', this.controls, this.exportButton);
    this.element = element(
      'section',
      'page',
      bar,
      this.chart.element,
      this.grid.element,
      this.placeholder,
      this.note,
    );
    this.chart.show(undefined);
    this.showInstead();
  }

  addControls(...controls: (Node | string)[]): void {
    this.controls.append(...controls);
  }

  showTable(table: Table, ids: string[], note: string): void {
    this.ids = ids;
    this.note.textContent = note;
    this.setHasTable(true);
    this.grid.show(table);
  }

  showInstead(...content: Node[]): void {
    const { placeholder } = this;
    const isSame =
      content.length === placeholder.childNodes.length &&
      content.every((node, i) => node === placeholder.childNodes[i]);
    if (!isSame) placeholder.replaceChildren(...content);
    this.chart.show(undefined);
    this.setHasTable(false);
  }

  private setHasTable(hasTable: boolean): void {
    this.grid.element.hidden = this.note.hidden = this.exportButton.disabled = !hasTable;
    this.placeholder.hidden = hasTable;
  }
}

/** Its label goes where the panel is narrow. */
export function toolButton(iconName: string, label: string, run: () => void): HTMLButtonElement {
  const button = Object.assign(textButton('tool', '', run), { ariaLabel: label, title: label });
  button.append(icon(iconName), element('span', 'label', label));
  return button;
}
