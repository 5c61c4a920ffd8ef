import assert from 'node:assert/strict';
import type { FrameLocator } from 'playwright-core';
import { until } from '../until';
import { Panel } from './panel';
import { code } from './shared';

const MATRIX =
  'Knockouts\ngene;role;a;b\nSEPT2;stress;2,5;-3\n=x;stress;4;1,5\n007;other;-2;0\nz;other;NA;9\n';

async function pick(title: string, item: string) {
  await code.page.locator('.quick-input-title', { hasText: title }).waitFor();
  await code.page.locator('.quick-input-list .monaco-list-row', { hasText: item }).first().click();
}

async function startBuilding(name: string, text: string) {
  code.write(name, text);
  await code.openFile(name);
  await code.runCommand('Graphwright: Build Network from Matrix…');
  await pick('Standard Deviations', 'None');
  await pick('Node Attributes', 'None');
}

async function showInsights(): Promise<FrameLocator> {
  await code.runCommand('Graphwright: Show Insights');
  await code.preview(1).locator('.rows .row').first().waitFor();
  return code.preview(1);
}

function expectRows(frame: FrameLocator, expected: string[]) {
  return until(async () => {
    const rows = await frame.locator('.rows .row:visible').allInnerTexts();
    assert.deepEqual(
      rows.slice(0, expected.length).map((row) => row.replace(/\s+/g, ' ')),
      expected,
    );
  });
}

describe('analysing a network', () => {
  it('builds it from a matrix, and shows, selects and exports its figures', async () => {
    code.write('study/known.dot', 'graph { "=x" -- a; a -- b }');
    await startBuilding('study/m.csv', MATRIX);
    await code.page.getByText('|value| ≥ 2 gives 4 arcs').waitFor();
    await code.page.keyboard.press('Enter');
    const preview = new Panel(code, 'study/m.dot');
    await preview.expectNodes(['a', 'b', 'SEPT2', '=x', '007']);
    await code.page
      .locator('.notification-toast', { hasText: 'Left out 1 row with a quarter or more missing: z.' })
      .waitFor();
    await code.runCommand('Notifications: Clear All Notifications');

    const insights = await showInsights();
    await expectRows(insights, ['a 0 3 3 –', 'SEPT2 2 0 2 stress']);
    await insights.getByRole('button', { name: 'In', exact: true }).click();
    await expectRows(insights, ['SEPT2 2 0 2 stress', '=x 1 0 1 stress']);
    await insights.getByRole('gridcell', { name: 'SEPT2' }).click();
    await preview.expectSelection('SEPT2');
    await preview.press('Shift+ArrowDown', 'Shift+ArrowDown');
    await preview.expectSelection('3 selected');

    await insights.getByRole('textbox').fill('stress');
    await insights.getByRole('button', { name: 'Export CSV' }).click();
    await until(async () =>
      assert.match(await code.page.locator('.quick-input-box input').inputValue(), /m\.degrees\.csv$/),
    );
    await code.page.locator('.quick-input-action').getByText('OK').click();
    const csv = `"Node","In","Out","Degree","role"\r\n"'SEPT2",2,0,2,"stress"\r\n"'=x",1,0,1,"stress"\r\n`;
    await until(() => assert.equal(code.read('study/m.degrees.csv'), csv));
    await code.runCommand('Notifications: Clear All Notifications');

    await insights.getByRole('tab', { name: 'Categories' }).click();
    await insights.getByRole('gridcell', { name: 'stress' }).click();
    await preview.expectSelection('2 selected');
    await insights.getByRole('tab', { name: 'Distribution' }).click();
    await until(async () => assert.equal(await insights.locator('.point.total').count(), 3));
    await preview.press('ArrowRight');
    await expectRows(insights, ['none 0 0 5 0 1 0', 'degree 1 1 2 0 1 2']);
    await preview.press('ArrowRight');
    await insights.getByRole('button', { name: 'Choose Reference Graph…' }).click();
    await pick('Reference Graph', 'known.dot');
    await insights.getByText('This graph: 1').waitFor();

    const slider = preview.frame.getByRole('slider');
    await slider.focus();
    await preview.press('Home');
    await insights.getByText(/^5 nodes, 5 edges at/).waitFor();
    await expectRows(insights, ['Nodes in both graphs 3', 'Edges of this graph 5']);
  });

  it('names the place of a fault in the matrix, and asks before it replaces a file', async () => {
    await startBuilding('faulty.csv', 'gene,a,b\nx,1,2\ny,3,high\n');
    await code.page
      .locator('.notification-toast', { hasText: 'faulty.csv, line 3, column 5: "high" is not a number' })
      .waitFor();
    await code.runCommand('Notifications: Clear All Notifications');

    code.write('taken.dot', 'graph { mine }');
    await startBuilding('taken.csv', MATRIX);
    await code.page.getByText('gives 4 arcs').waitFor();
    await code.page.keyboard.press('Enter');
    await code.page
      .locator('.monaco-dialog-box', { hasText: 'taken.dot already exists' })
      .getByRole('button', { name: 'Cancel' })
      .click();
    assert.equal(code.read('taken.dot'), 'graph { mine }');
  });

  it('opens from the text and follows it, keeps the figures while it is broken, and makes only the rows in sight', async () => {
    const leaves = Array.from({ length: 150 }, (_, i) => `n${i}`).join(' ');
    code.write('star.dot', `graph { hub -- {${leaves}} }`);
    await code.openFile('star.dot');
    const insights = await showInsights();
    await insights.getByRole('gridcell', { name: 'hub' }).click();
    await code.page.keyboard.press('End');
    await insights.getByRole('gridcell', { name: 'n149' }).waitFor();
    assert.ok((await insights.locator('.rows .row:visible').count()) < 70);

    code.write('star.dot', 'graph { a -- }');
    await insights.getByRole('alert').getByText('Line 1, column 14').waitFor();
    await insights.getByText('151 nodes, 150 edges').waitFor();
    code.write('star.dot', 'graph { a -- {b c} }');
    await expectRows(insights, ['a 2', 'b 1', 'c 1']);
    await insights.getByRole('alert').waitFor({ state: 'hidden' });
  });
});
