import assert from 'node:assert/strict';
import fs from 'node:fs';
import { until } from '../until';
import { boxOf, plus, type Panel } from './panel';
import { code, openCustomEditor, openPreview } from './shared';

const PAIR = 'digraph {\n  // stays\n  a -> b\n}\n';

describe('editing the graph in the picture', () => {
  it('adds a node where it is asked for, connects it, relabels it and deletes it', async () => {
    const panel = await openPreview('edit.dot', PAIR);
    const place = plus(await panel.box('b'), 190, 0);
    await panel.click(place, { clickCount: 2 });
    await panel.frame.getByLabel('New node').waitFor();
    await panel.press('n', 'e', 'x', 't', 'Enter');
    await panel.expectNodes(['a', 'b', 'next']);
    await panel.expectAt('next', place, 3);
    await panel.expectSelection('next');

    await panel.drag(await boxOf(panel.frame.locator('[data-handle="connect"]')), await panel.box('a'));
    await panel.edge('next', 'a').waitFor({ state: 'attached' });
    await until(async () => assert.match(await panel.source(), /\/\/ stays\n {2}a -> b\n[^]*next -> a/));

    await panel.press('F2');
    await panel.frame.getByLabel('Label', { exact: true }).fill('say "hi"');
    await panel.press('Enter');
    await panel.node('next').getByText('say "hi"').waitFor();
    await panel.expectAt('next', place, 3);

    await panel.press('Delete');
    await panel.expectNodes(['a', 'b']);
    await until(async () => assert.equal(await panel.source(), PAIR));
  });

  it('connects two selected nodes, labels and deletes an edge, and leaves a label alone on Esc', async () => {
    const links = [{ source: 'a', target: 'b' }];
    const text = JSON.stringify(
      { directed: true, nodes: [{ id: 'a' }, { id: 'b' }, { id: 'c' }], links },
      null,
      1,
    );
    const panel = await openPreview('edit.json', text);
    await panel.select('c', 'b');
    await panel.press('c');
    await panel.edge('c', 'b').waitFor({ state: 'attached' });
    await panel.settled();

    await panel.click(await panel.box('a'), { clickCount: 2 });
    await panel.frame.getByLabel('Label', { exact: true }).fill('never');
    await panel.press('Escape');
    await panel.click(await panel.along('a', 'b', 0.5), { clickCount: 2 });
    await panel.frame.getByLabel('Label', { exact: true }).fill('via');
    await panel.press('Enter');
    await panel.edge('a', 'b').getByText('via').waitFor();
    assert.doesNotMatch(await panel.source(), /never/);

    await panel.button('Delete').click();
    await panel.edge('a', 'b').waitFor({ state: 'detached' });
    assert.deepEqual(await panel.nodeIds(), ['a', 'b', 'c']);
  });

  it('keeps a hand arrangement while the text changes', async () => {
    const panel = await openPreview('keep.dot', PAIR);
    const [a, b] = [await panel.box('a'), await panel.dragBy('b', 160, -40)];
    await panel.goToEndOf(3);
    await panel.page.keyboard.type('ee -> c');
    await panel.expectNodes(['a', 'bee', 'c']);
    await panel.expectAt('a', a, 5);
    await panel.expectAt('bee', b);
  });
});

describe('undo and redo', () => {
  for (const [where, open] of [
    ['a panel', openPreview] as const,
    ['the custom editor', openCustomEditor] as const,
  ]) {
    it(`take one step for each key press in ${where}, through drags and text alike`, async () => {
      const panel = await open(`undo-${open.name}.dot`, 'digraph {\n  a -> b\n  c\n  d\n}\n');
      const start = await panel.box('b');
      const moved = await panel.dragBy('b', 0, 110);
      for (const [id, left] of [
        ['c', 'abd'],
        ['d', 'ab'],
      ]) {
        await panel.select(id);
        await panel.press('Delete');
        await panel.expectNodes([...left]);
      }
      const closed = await panel.box('b');
      const last = await panel.dragBy('b', -100, 0);

      await panel.press('Control+z');
      await panel.expectAt('b', closed);
      await panel.expectNodes(['a', 'b']);
      await panel.press('Control+z');
      await panel.expectNodes(['a', 'b', 'd']);
      await panel.press('Control+z');
      await panel.expectNodes(['a', 'b', 'c', 'd']);
      await panel.expectAt('b', moved);
      await panel.button('Undo').click();
      await panel.expectAt('b', start);

      await panel.press('Control+y');
      await panel.expectAt('b', moved);
      await panel.press('Control+Shift+z');
      await panel.expectNodes(['a', 'b', 'd']);
      await panel.button('Redo').click();
      await panel.expectNodes(['a', 'b']);
      await panel.press('Control+y');
      await panel.expectAt('b', last);
    });
  }
});

describe('motion', () => {
  /** How many places a node is drawn at on the way back from a drag. */
  async function stepsOfUndo(panel: Panel): Promise<number> {
    const start = await panel.box('b');
    await panel.dragBy('b', 150, 60);
    const steps = await panel.node('b').evaluateHandle((node) => {
      const seen: number[] = [];
      new MutationObserver(() => seen.push(0)).observe(node, { attributes: true, subtree: true });
      return seen;
    });
    await panel.press('Control+z');
    await panel.expectAt('b', start, 0.1);
    await panel.settled();
    return (await steps.jsonValue()).length;
  }

  after(() => fs.rmSync(code.path('.vscode'), { recursive: true, force: true }));

  it('glides, unless it is reduced', async () => {
    const panel = await openPreview('motion.dot', PAIR);
    assert.equal(await stepsOfUndo(panel), 1);
    code.write('.vscode/settings.json', '{ "workbench.reduceMotion": "off" }');
    await panel.frame.locator('body:not(.vscode-reduce-motion)').waitFor();
    assert.ok((await stepsOfUndo(panel)) >= 3);
    code.write('.vscode/settings.json', '{}');
    await panel.frame.locator('body.vscode-reduce-motion').waitFor();
  });
});
