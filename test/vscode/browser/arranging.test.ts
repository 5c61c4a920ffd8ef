import assert from 'node:assert/strict';
import fs from 'node:fs';
import { boxesOverlap, distance } from '../../../src/model/geometry';
import { until } from '../until';
import { plus, type Panel } from './panel';
import { code, openPreview } from './shared';

const FORK = 'digraph {\n  a -> b\n  a -> c\n  a -> d\n}\n';

async function apart(panel: Panel, first: string, second: string): Promise<number> {
  return distance(await panel.box(first), await panel.box(second));
}

describe('rules', () => {
  it('pin a node against a push, until its badge is clicked', async () => {
    const panel = await openPreview('pin.dot', FORK);
    const [a, c] = [await panel.box('a'), await panel.box('c')];
    await panel.select('c');
    await panel.button('Pin').click();
    await panel.button('Unpin c').waitFor();
    await panel.drag(a, plus(c, 0, -0.7 * c.height), 'Alt');
    await panel.expectAt('c', c);
    await until(async () => assert.ok(!boxesOverlap(await panel.box('a'), await panel.box('c'), -1)));
    await panel.button('Unpin c').click();
    await panel.button('Unpin c').waitFor({ state: 'detached' });
  });

  it('align nodes, hold in a later drag, and can be removed', async () => {
    const panel = await openPreview('align.dot', FORK);
    const offLine = async () => Math.abs((await panel.box('a')).x - (await panel.box('b')).x);
    await panel.dragBy('a', 30, -30);
    await panel.select('a', 'b');
    await panel.button('Align in a Column').click();
    await until(async () => assert.ok((await offLine()) < 1));
    await panel.press('Escape');
    await panel.expectAt('a', await panel.dragBy('a', -50, 0));
    await until(async () => assert.ok((await offLine()) < 1));
    await panel.button('Remove Rule: a, b in a column').click();
    await panel.frame.locator('.badge').waitFor({ state: 'detached' });
    await panel.dragBy('a', 50, 0);
    await until(async () => assert.ok((await offLine()) > 45));
  });

  it('distribute nodes evenly', async () => {
    const panel = await openPreview('distribute.dot', 'digraph {\n  rankdir=LR\n  a -> b -> c\n}\n');
    await panel.dragBy('c', 90, 60);
    await panel.select('a', 'b', 'c');
    await panel.button('Distribute Horizontally').click();
    await panel.button('Remove Rule: a, b, c evenly spaced across').waitFor();
    await until(async () => {
      const [a, b, c] = await Promise.all(['a', 'b', 'c'].map((id) => panel.box(id)));
      assert.ok(Math.abs(a.x + c.x - 2 * b.x) < 1);
    });
  });

  it('keep one node above another, and refuse the opposite with a reason', async () => {
    const panel = await openPreview('order.dot', FORK);
    await panel.select('b', 'd');
    await panel.click(await panel.box('b'), { button: 'right' });
    await panel.choose('Keep d Above b');
    await panel.button('Remove Rule: d above b').waitFor();
    await panel.settled();
    await panel.click(await panel.box('b'), { button: 'right' });
    await panel.choose('Keep b Above d');
    await panel.frame.locator('.refusal', { hasText: /above/ }).waitFor();
    assert.equal(await panel.frame.locator('.badge').count(), 1);
    await panel.press('Escape');
    await panel.dragBy('d', 0, 120);
    await until(async () => assert.ok((await panel.box('d')).y < (await panel.box('b')).y - 20));
    await panel.click(await panel.box('d'), { button: 'right' });
    await panel.choose('Remove Rule: d above b');
    await panel.frame.locator('.badge').waitFor({ state: 'detached' });
  });
});

describe('tidying', () => {
  it('compacts, lays out a selection and resets, and each can be undone', async () => {
    const panel = await openPreview('tidy.dot', 'digraph {\n  a -> b -> c\n}\n');
    await panel.dragBy('c', 200, 120);
    const stretched = await apart(panel, 'b', 'c');
    const tidyAndUndo = async (tidy: () => Promise<void>) => {
      await tidy();
      await until(async () => assert.ok((await apart(panel, 'b', 'c')) < 0.7 * stretched));
      await panel.button('Undo').click();
      await until(async () => assert.ok(Math.abs((await apart(panel, 'b', 'c')) - stretched) < 1));
      await panel.settled();
    };
    await tidyAndUndo(() => panel.choose('Compact', 'More Actions'));
    await panel.select('b', 'c');
    await tidyAndUndo(() => code.runCommand('Graphwright: Lay Out Selection'));
    await tidyAndUndo(async () => {
      await panel.choose('Reset Layout', 'More Actions');
      await until(() => assert.ok(!fs.existsSync(code.path('tidy.dot.layout.json'))));
    });
  });

  it('removes the overlaps that a file stores', async () => {
    const card = (id: string, x: number) => ({ id, type: 'text', text: id, x, y: 0, width: 100, height: 60 });
    const panel = await openPreview(
      'overlap.json',
      JSON.stringify({ nodes: [card('a', 0), card('b', 40)], edges: [] }),
    );
    const overlap = async () => boxesOverlap(await panel.box('a'), await panel.box('b'));
    assert.ok(await overlap());
    await panel.choose('Remove Overlaps', 'More Actions');
    await until(async () => assert.ok(!(await overlap())));
  });
});
