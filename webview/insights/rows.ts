import type { Cell, Table } from '../../src/analysis/network/table';

export interface Sorting {
  column: string;
  isDescending: boolean;
}

/** G2 comes before G10. */
const collator = new Intl.Collator('en', { numeric: true });

/** The order, filter and selection of a table's rows. They last when its figures change. */
export class Rows {
  table: Table = { columns: [], rows: [], members: [] };
  /** The rows that pass the filter, in the order shown. */
  shown: number[] = [];
  sorting?: Sorting;
  /** Places in `shown`: the row that the keys act on, and the other end of a range. */
  cursor: number = -1;
  private anchor = 0;
  private sorted: number[] = [];
  private filter = '';
  private selected = new Set<string>();

  /** The first `keyCells` cells of a row tell it from all others. */
  constructor(private readonly keyCells: number) {}

  setTable(table: Table): void {
    this.rearrange(() => {
      this.table = table;
      this.sort();
    });
  }

  /** Numbers start with the highest, and text with the first. */
  toggleSorting(column: string): void {
    const isNumeric = this.isNumeric(this.table.columns.indexOf(column));
    this.sorting = {
      column,
      isDescending: this.sorting?.column === column ? !this.sorting.isDescending : isNumeric,
    };
    this.rearrange(() => this.sort());
  }

  setFilter(text: string): void {
    this.rearrange(() => (this.filter = text.trim().toLowerCase()));
  }

  isNumeric(column: number): boolean {
    return typeof this.table.rows.find((row) => row[column] !== null)?.[column] !== 'string';
  }

  isSelected(place: number): boolean {
    return this.selected.has(this.keyAt(place));
  }

  select(place: number, how: 'only' | 'toggle' | 'range'): void {
    this.cursor = place;
    if (how === 'range')
      return this.selectRange(Math.min(place, this.anchor), Math.max(place, this.anchor) + 1);
    this.anchor = place;
    if (how === 'only') this.selected.clear();
    if (!this.selected.delete(this.keyAt(place))) this.selected.add(this.keyAt(place));
  }

  selectRange(start: number, end: number): void {
    this.selected = new Set(this.shown.slice(start, end).map((row) => this.keyOf(row)));
  }

  selectedMembers(): number[] {
    const rows = this.sorted.filter((row) => this.selected.has(this.keyOf(row)));
    return [...new Set(rows.flatMap((row) => this.table.members[row]))];
  }

  private keyAt(place: number): string {
    return this.keyOf(this.shown[place]);
  }

  private keyOf(row: number): string {
    return this.table.rows[row].slice(0, this.keyCells).join('\n');
  }

  private rearrange(change: () => void): void {
    const key = this.cursor >= 0 ? this.keyAt(this.cursor) : undefined;
    change();
    const { filter, table } = this;
    const matches = (cell: Cell): boolean => typeof cell === 'string' && cell.toLowerCase().includes(filter);
    this.shown = filter ? this.sorted.filter((row) => table.rows[row].some(matches)) : this.sorted;
    this.cursor = key === undefined ? -1 : this.shown.findIndex((row) => this.keyOf(row) === key);
    this.anchor = Math.max(0, this.cursor);
  }

  /** Cells without a figure come last either way. */
  private sort(): void {
    const { columns, rows } = this.table;
    const column = this.sorting ? columns.indexOf(this.sorting.column) : -1;
    this.sorted = [...rows.keys()];
    if (column < 0) return;
    const cells = rows.map((row) => row[column]);
    const sign = this.sorting?.isDescending ? -1 : 1;
    this.sorted.sort((i, j) => {
      const [a, b] = [cells[i], cells[j]];
      if (a === null || b === null) return Number(a === null) - Number(b === null);
      return (
        sign * (typeof a === 'number' && typeof b === 'number' ? a - b : collator.compare(`${a}`, `${b}`))
      );
    });
  }
}
