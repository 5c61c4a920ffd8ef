import assert from 'node:assert/strict';
import { until } from '../until';
import { boxOf, plus, type Panel } from './panel';
import { code, openPreview } from './shared';

const TEXT = `digraph {
  subgraph cluster_x { b [kind="<i>p"]; c [kind=q] }
  a -> b [w=1]; a -> c [w=2]; c -> d [w=-3]; d -> e [w=4]
}
`;
const ALL = ['a', 'b', 'c', 'cluster_x', 'd', 'e'];

function bar(panel: Panel, name: string) {
  return panel.frame.getByRole('group', { name, exact: true });
}

describe('lenses in the picture', () => {
  it('focuses and folds by key and mouse, and comes back to the hand arrangement', async () => {
    const panel = await openPreview('focus.dot', TEXT);
    await panel.dragBy('e', 60, 0);
    const stored = await panel.sidecar();

    await panel.select('d');
    await panel.press('o');
    await panel.expectNodes(['c', 'cluster_x', 'd', 'e']);
    await bar(panel, 'Focus').getByLabel('Direction').selectOption('Upstream');
    await bar(panel, 'Focus').getByLabel('Depth').selectOption('2');
    await panel.expectNodes(['a', 'c', 'cluster_x', 'd']);
    await bar(panel, 'Focus').getByText('3 of 5 nodes').waitFor();
    await panel.button('Leave Focus').click();
    await panel.expectNodes(ALL);

    await panel.select('b');
    await panel.press('x');
    await panel.expectNodes(['a', 'cluster_x', 'd', 'e']);
    await panel.click(await panel.box('cluster_x'), { clickCount: 2 });
    await panel.expectNodes(ALL);
    await until(async () => assert.equal(await panel.sidecar(), stored));
  });

  it('colours by an attribute with a legend, and slides a threshold in one step', async () => {
    const panel = await openPreview('styled.dot', TEXT);
    await code.runCommand('Graphwright: Style by Attribute');
    await panel.frame.getByLabel('Color by').selectOption('kind');
    await until(async () =>
      assert.deepEqual(await bar(panel, 'Legend').locator('.entry').allTextContents(), [
        '<i>p',
        'q',
        'no value',
      ]),
    );

    await panel.choose('Edge Threshold…', 'More Actions');
    const slider = await boxOf(panel.frame.getByRole('slider'));
    await panel.page.mouse.move(slider.x - slider.width / 2 + 6, slider.y);
    await panel.page.mouse.down();
    await panel.page.mouse.move(plus(slider, slider.width / 2 - 2, 0).x, slider.y, { steps: 4 });
    await bar(panel, 'Edge threshold').getByText('1 of 4 edges, 5 of 5 nodes').waitFor();
    await panel.edge('c', 'd').waitFor({ state: 'detached' });
    await panel.release();
    await panel.press('Control+z');
    await bar(panel, 'Edge threshold').getByText('4 of 4 edges').waitFor();

    await panel.frame.getByLabel('Threshold value').fill('2.5');
    await panel.press('Enter');
    await bar(panel, 'Edge threshold').getByText('2 of 4 edges').waitFor();
    await panel.frame.getByLabel('Hide nodes left without edges').check();
    await panel.expectNodes(['c', 'cluster_x', 'd', 'e']);
    await panel.button('Show All Edges').click();
    await panel.button('Remove Styling').click();
    await panel.expectNodes(ALL);
    await bar(panel, 'Legend').waitFor({ state: 'hidden' });
  });
});
