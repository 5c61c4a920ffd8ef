import assert from 'node:assert/strict';
import { until } from '../until';
import { plus } from './panel';
import { code, openPreview } from './shared';

const TEXT = 'graph {\n  a--b--c--a; a--d--b\n  p--q--r--p; p--s--q\n  c--r\n}\n';
const ALL = ['a', 'b', 'c', 'd', 'p', 'q', 'r', 's'];

describe('clusters in the picture', () => {
  it('colours, groups, folds and opens them, and comes back to the hand arrangement', async () => {
    const panel = await openPreview('clusters.dot', TEXT);
    const moved = await panel.dragBy('d', 0, 30);
    const stored = await panel.sidecar();
    const fillOf = (id: string) => panel.node(id).locator('[fill^="#"]').first().getAttribute('fill');

    await panel.choose('Color by Community', 'Communities');
    await until(async () => assert.notEqual(await fillOf('a'), await fillOf('p')));
    assert.equal(await fillOf('a'), await fillOf('b'));
    await panel.expectAt('d', moved);

    await panel.choose('Group by Community', 'Communities');
    await panel.expectNodes([...ALL, 'cluster:a', 'cluster:p']);
    await panel.dragBy('b', 20, 20);

    await panel.choose('One Node per Community', 'Communities');
    await panel.expectNodes(['cluster:a', 'cluster:p']);
    await panel.click(await panel.box('cluster:p'));
    await panel.press('Delete');
    await panel.frame.getByText('A community is not in the file').waitFor();
    await panel.click(await panel.box('cluster:a'), { clickCount: 2 });
    await panel.expectNodes(['a', 'b', 'c', 'd', 'cluster:a', 'cluster:p']);
    const group = await panel.box('cluster:a');
    await panel.click(plus(group, 0, 12 - group.height / 2), { clickCount: 2 });
    await panel.expectNodes(['cluster:a', 'cluster:p']);

    await panel.choose('Hide Communities', 'Communities');
    await panel.expectNodes(ALL);
    assert.equal(await panel.sidecar(), stored);
    assert.equal(await panel.source(), TEXT);
  });

  it('shows what auto chose for each part, and takes another choice', async () => {
    const panel = await openPreview('parts.dot', TEXT);
    const menu = panel.frame.getByRole('menu');
    // An open menu does not follow the picture, so it is opened until it shows the new parts.
    const openWith = (text: RegExp) =>
      until(async () => {
        await panel.press('Escape');
        await panel.button('Communities').click();
        assert.match((await menu.textContent())!, text);
      });
    await openWith(/a and 7 more(Organic|Stress)/);
    await menu.getByLabel('a and 7 more').click();
    await panel.expectSelection('8 selected');
    await panel.choose('Split into Communities');
    await openWith(/p and 3 more/);
    await menu.getByLabel('p and 3 more').click();
    await panel.choose('Layered');
    await openWith(/p and 3 moreLayered \(your choice\)/);
    await panel.press('Escape');
    assert.throws(() => code.read('parts.dot.layout.json'));
  });
});
