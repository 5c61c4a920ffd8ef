// The tables of `graphwright stats`, set in columns for a terminal.
import type { Insights } from '../analysis/network/insights';
import { TABLE_NAMES, type Cell, type Table, type TableName } from '../analysis/network/table';
import type { Threshold } from '../model/lens';

const TITLES: Record<TableName, string> = {
  degrees: 'Degrees',
  categories: 'Median degrees by category',
  distribution: 'Degree distribution',
  hubs: 'Components after removing hubs',
  overlap: 'Overlap with the reference',
};
const MOST_ROWS = 20;

export function toReport({ size, tables }: Insights, threshold?: Threshold): string {
  const heading = size + (threshold ? ` at |${printable(threshold.by)}| >= ${threshold.value}` : '');
  const sections = TABLE_NAMES.flatMap((name) => (tables[name] ? section(name, tables[name]) : []));
  return `${[heading, ...sections].join('\n\n')}\n`;
}

function section(name: TableName, { columns, rows }: Table): string {
  const shown = name === 'distribution' ? rows : rows.slice(0, MOST_ROWS);
  const texts = [columns, ...shown].map((row) => row.map(printable));
  const widths = columns.map((_, j) => Math.max(...texts.map((row) => row[j].length)));
  const isText = columns.map((_, j) => shown.some((row) => typeof row[j] === 'string'));
  const lines = texts.map((row) =>
    row.map((text, j) => (isText[j] ? text.padEnd(widths[j]) : text.padStart(widths[j]))),
  );
  const more = rows.length - shown.length;
  const rest = more > 0 ? [`... and ${more.toLocaleString('en')} more; --table ${name} prints all.`] : [];
  return [
    TITLES[name],
    ...lines.map((line) => `  ${line.join('  ')}`.trimEnd()),
    ...rest.map((line) => `  ${line}`),
  ].join('\n');
}

/** A name must neither break the line nor steer the terminal. */
function printable(cell: Cell): string {
  return `${cell ?? '-'}`.replace(/\p{Cc}+/gu, ' ');
}
