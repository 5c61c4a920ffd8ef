import assert from 'node:assert/strict';
import { boxContains, distance } from '../../../src/model/geometry';
import { until } from '../until';
import { boxOf, type Panel } from './panel';
import { code, openPreview } from './shared';

const TREE = 'digraph {\n  a -> b\n  a -> c\n  b -> d\n  c -> e\n}\n';
const IDS = [...'abcde'];

const expectRow = (panel: Panel, first: string, second: string) =>
  until(async () => assert.ok(Math.abs((await panel.box(first)).y - (await panel.box(second)).y) < 1));

describe('typing on after a drag', () => {
  it('keeps the style at work, and leaves no trace of text that is saved and taken back', async () => {
    const panel = await openPreview('on.dot', TREE);
    const dropped = await panel.dragBy('c', 70, 0);
    const sidecar = await panel.sidecar();
    await panel.goToEndOf(5);
    await panel.page.keyboard.type('; b -> searc');
    await panel.expectNodes([...IDS, 'searc']);
    await panel.press('Control+S');
    await panel.page.keyboard.type('h');
    await panel.expectNodes([...IDS, 'search']);
    await expectRow(panel, 'search', 'd');
    assert.doesNotMatch(await panel.sidecar(), /"searc"/);
    assert.match((await panel.button('Layout Style').textContent())!, /Layered/);
    await panel.press(...Array<string>('; b -> search'.length).fill('Backspace'), 'Control+S');
    await panel.expectNodes(IDS);
    await panel.expectAt('c', dropped);
    await until(() => assert.equal(code.read('on.dot.layout.json'), sidecar));
  });

  it('marks what the hand placed, releases it, and tidies', async () => {
    const panel = await openPreview('release.dot', TREE);
    await panel.dragBy('e', 90, 40);
    await panel.dragBy('b', -60, 25);
    await until(async () => assert.equal(await panel.frame.locator('.placed-mark').count(), 2));
    await panel.select('e');
    await panel.press('r');
    await expectRow(panel, 'e', 'd');
    await until(async () => assert.equal(await panel.frame.locator('.placed-mark').count(), 1));
    await code.runCommand('Graphwright: Tidy');
    await expectRow(panel, 'b', 'c');
  });

  it('fits the view to a focus', async () => {
    const panel = await openPreview('focus-fit.dot', TREE);
    await panel.dragBy('d', -200, 150);
    await panel.select('e');
    await code.runCommand('Graphwright: Focus on Selection');
    await panel.expectNodes(['c', 'e']);
    await until(async () => {
      const [stage, c, e] = [await boxOf(panel.stage), await panel.box('c'), await panel.box('e')];
      assert.ok(boxContains(stage, c) && boxContains(stage, e));
      assert.ok(distance(stage, { x: (c.x + e.x) / 2, y: (c.y + e.y) / 2 }) < 60);
    });
  });
});
