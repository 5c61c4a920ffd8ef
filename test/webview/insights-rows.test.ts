import assert from 'node:assert/strict';
import { tableOf, type Cell } from '../../src/analysis/network/table';
import { Rows } from '../../webview/insights/rows';

function table(...rows: Cell[][]) {
  return tableOf(
    ['Node', 'Degree'],
    rows.map((cells, i) => ({ cells, members: [i] })),
  );
}

describe('the rows of an insights table', () => {
  const rows = () => {
    const made = new Rows(1);
    made.setTable(table(['G10', 9], ['g2', null], ['G1', 10]));
    return made;
  };

  it('sort text naturally and numbers from the top, with gaps last either way', () => {
    const sorted = rows();
    const orderBy = (column: string) => (sorted.toggleSorting(column), sorted.shown);
    assert.deepEqual(['Node', 'Node', 'Degree', 'Degree'].map(orderBy), [
      [2, 1, 0],
      [0, 1, 2],
      [2, 0, 1],
      [0, 2, 1],
    ]);
  });

  it('keep their order, filter and selection when the figures change', () => {
    const kept = rows();
    kept.toggleSorting('Degree');
    kept.setFilter('g1');
    kept.select(0, 'only');
    kept.setTable(table(['G1', 1], ['G3', 7], ['G11', 5]));
    assert.deepEqual([kept.shown, kept.cursor, kept.selectedMembers()], [[2, 0], 1, [0]]);
  });
});
