import type { Cell, Table } from '../../src/analysis/network/table';
import { clamp } from '../../src/model/geometry';
import { hasCommandKey } from '../platform';
import { element, takeKeys } from '../ui/dom';
import { icon } from '../ui/icons';
import { Rows } from './rows';

/** That of VS Code's lists. */
const ROW_HEIGHT = 22;
const SPARE_ROWS = 10;
/** The widths of columns follow this many rows. */
const MEASURED_ROWS = 200;
const figures = new Intl.NumberFormat('en', { maximumFractionDigits: 6 });

/** A sortable table that makes elements only for the rows in sight. */
export class Grid {
  readonly element: HTMLElement = element('div', 'grid');
  private readonly head = element('div', 'row head');
  private readonly body = element('div', 'rows');
  private readonly rows: Rows;
  private classes: string[] = [];

  constructor(
    private readonly name: string,
    keyCells: number,
    private readonly onSelect: (members: number[]) => void,
  ) {
    this.rows = new Rows(keyCells);
    const grid = Object.assign(this.element, {
      role: 'grid',
      ariaLabel: name,
      ariaMultiSelectable: 'true',
      tabIndex: 0,
    });
    Object.assign(this.head, { role: 'row', ariaRowIndex: '1' });
    this.body.role = 'rowgroup';
    grid.append(this.head, this.body);
    grid.addEventListener('scroll', () => this.paint());
    takeKeys(grid, (event) => event.target === grid && this.press(event));
    this.body.addEventListener('mousedown', (event) => this.click(event));
    new ResizeObserver(() => this.paint()).observe(grid);
  }

  /** The names of the columns, and the rows as they are sorted and filtered. */
  get content(): Cell[][] {
    const { table, shown } = this.rows;
    return [table.columns, ...shown.map((row) => table.rows[row])];
  }

  show(table: Table): void {
    if (table === this.rows.table) return;
    const isSameHead = table.columns.join('\n') === this.rows.table.columns.join('\n');
    this.rows.setTable(table);
    this.classes = table.columns.map((_, column) => (this.rows.isNumeric(column) ? 'cell number' : 'cell'));
    // A header that stays keeps the focus.
    if (!isSameHead) this.head.replaceChildren(...table.columns.map((name) => this.createHeader(name)));
    this.element.style.setProperty(
      '--columns',
      table.columns.map((_, column) => this.widthOf(column)).join(' '),
    );
    this.paint();
  }

  filter(text: string): void {
    this.rows.setFilter(text);
    this.paintFromTop();
  }

  /** Selects the row that starts with this cell. */
  choose(first: Cell): void {
    const { table, shown } = this.rows;
    this.select(
      shown.findIndex((row) => table.rows[row][0] === first),
      'only',
    );
  }

  private widthOf(column: number): string {
    const { columns, rows } = this.rows.table;
    const lengths = rows.slice(0, MEASURED_ROWS).map((row) => textOf(row[column]).length);
    const words = columns[column].split(' ').map(({ length }) => length);
    // A header may take several lines, and has an arrow beside it.
    const length = Math.min(32, Math.max(...words, ...lengths));
    // Text is set off from the figures before it.
    const isSetOff = column > 0 && this.rows.isNumeric(column - 1) && !this.rows.isNumeric(column);
    const width = `${length + (isSetOff ? 4 : 2.5)}ch`;
    // Spare room goes to text, so that figures stay close enough to read across.
    return `minmax(${width}, ${this.rows.isNumeric(column) ? '20ch' : '1fr'})`;
  }

  private createHeader(name: string): HTMLElement {
    const button = element('button', '', element('span', '', name), icon('arrow-down'));
    button.addEventListener('click', () => {
      this.rows.toggleSorting(name);
      this.paintFromTop();
    });
    return Object.assign(element('div', '', button), { role: 'columnheader' });
  }

  private paintFromTop(): void {
    this.element.scrollTop = 0;
    this.paint();
  }

  private paint(): void {
    const { shown, sorting, table, cursor } = this.rows;
    [...this.head.children].forEach((header, column) => {
      header.className = this.classes[column];
      header.ariaSort =
        sorting?.column !== table.columns[column] ? null : sorting.isDescending ? 'descending' : 'ascending';
    });
    this.body.style.height = `${shown.length * ROW_HEIGHT}px`;
    const { scrollTop, clientHeight } = this.element;
    const start = Math.max(0, Math.floor(scrollTop / ROW_HEIGHT) - SPARE_ROWS);
    const end = Math.min(shown.length, Math.ceil((scrollTop + clientHeight) / ROW_HEIGHT) + SPARE_ROWS);
    this.body.style.paddingTop = `${start * ROW_HEIGHT}px`;
    this.body.replaceChildren(
      ...shown.slice(start, end).map((row, i) => this.createRow(table.rows[row], start + i)),
    );
    this.element.ariaRowCount = `${shown.length + 1}`;
    if (cursor >= start && cursor < end)
      this.element.setAttribute('aria-activedescendant', this.idOf(cursor));
    else this.element.removeAttribute('aria-activedescendant');
  }

  private idOf(place: number): string {
    return `${this.name}-${place}`;
  }

  private createRow(cells: Cell[], place: number): HTMLElement {
    const parts = cells.map((cell, column) => {
      const title = typeof cell === 'string' && cell.length > 16 ? cell : '';
      return Object.assign(element('div', this.classes[column], textOf(cell)), { role: 'gridcell', title });
    });
    return Object.assign(element('div', place === this.rows.cursor ? 'row cursor' : 'row', ...parts), {
      id: this.idOf(place),
      role: 'row',
      ariaRowIndex: `${place + 2}`,
      ariaSelected: `${this.rows.isSelected(place)}`,
    });
  }

  private click(event: MouseEvent): void {
    const row = (event.target as Element).closest('.row');
    if (!row || event.button !== 0) return;
    // The row is about to be replaced, and would take the click's focus with it.
    event.preventDefault();
    this.element.focus();
    this.select(
      Number(row.ariaRowIndex) - 2,
      event.shiftKey ? 'range' : hasCommandKey(event) ? 'toggle' : 'only',
    );
  }

  private press(event: KeyboardEvent): boolean {
    const { cursor, shown } = this.rows;
    const page = Math.floor(this.roomForRows / ROW_HEIGHT);
    const steps: Record<string, number | undefined> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page,
      PageUp: -page,
      End: Infinity,
      Home: -Infinity,
      Enter: 0,
    };
    const step = steps[event.key];
    if (step !== undefined)
      this.select(clamp(cursor + step, 0, shown.length - 1), event.shiftKey ? 'range' : 'only');
    else if (event.key === ' ') this.select(Math.max(0, cursor), 'toggle');
    else if (event.key === 'a' && hasCommandKey(event)) this.selectFirst(shown.length);
    else if (event.key === 'Escape') this.selectFirst(0);
    else return false;
    return true;
  }

  private get roomForRows(): number {
    return this.element.clientHeight - this.head.offsetHeight;
  }

  private selectFirst(count: number): void {
    this.rows.selectRange(0, count);
    this.announce();
  }

  private select(place: number, how: Parameters<Rows['select']>[1]): void {
    if (this.rows.shown[place] === undefined) return;
    this.rows.select(place, how);
    const top = place * ROW_HEIGHT;
    this.element.scrollTop = clamp(this.element.scrollTop, top + ROW_HEIGHT - this.roomForRows, top);
    this.announce();
  }

  private announce(): void {
    this.paint();
    this.onSelect(this.rows.selectedMembers());
  }
}

function textOf(cell: Cell): string {
  return typeof cell === 'number' ? figures.format(cell) : (cell ?? '–');
}
