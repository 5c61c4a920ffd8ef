import assert from 'node:assert/strict';
import { until } from '../until';
import { assertNear, boxOf, plus, type Panel } from './panel';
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

  it('comes back from a focus to the place that was zoomed in on', async () => {
    const panel = await openPreview('return.dot', TEXT);
    await panel.select('c');
    const fitted = await panel.camera();
    await panel.press('+');
    await until(async () => assert.ok((await panel.camera()).scale > fitted.scale));
    const zoomed = await (await panel.settled()).camera();
    await panel.press('o');
    await panel.expectNodes(['a', 'c', 'cluster_x', 'd']);
    await panel.button('Leave Focus').click();
    await panel.expectNodes(ALL);
    await until(async () => {
      const camera = await panel.camera();
      assertNear(camera, zoomed);
      assert.ok(Math.abs(camera.scale - zoomed.scale) < 1e-3);
    });
  });

  it('keeps the bars to two lines, and off the picture, in a narrow panel', async () => {
    const wide = code.page.viewportSize()!;
    const panel = await openPreview('narrow.dot', TEXT);
    await panel.select('c');
    await panel.press('d');
    await panel.choose('Edge Threshold…', 'More Actions');
    await panel.choose('Style by Attribute…', 'More Actions');
    await panel.frame.getByLabel('Color by').selectOption('kind');
    await bar(panel, 'Legend').waitFor();
    await panel.choose('Find', 'More Actions');
    const parts = panel.frame.locator('.toolbar, .lens-bar:visible, .trace-bar, .find-box, .stage');
    try {
      await code.page.setViewportSize({ ...wide, width: 760 });
      await until(async () => {
        const boxes = await parts.evaluateAll((all) =>
          all.map((part) => {
            const { top, bottom, width } = part.getBoundingClientRect();
            return { top, bottom, width, overflow: part.scrollWidth - part.clientWidth };
          }),
        );
        const rows = boxes.sort((a, b) => a.top - b.top);
        assert.equal(rows.length, 7);
        rows.slice(0, -1).forEach(({ top, bottom, width, overflow }, i) => {
          assert.ok(width > 330 && width < 400 && overflow === 0, `row ${i} does not fit`);
          assert.ok(bottom - top < 60 && bottom <= rows[i + 1].top + 0.5, `row ${i} is in the way`);
        });
      });
    } finally {
      await code.page.setViewportSize(wide);
    }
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
