import assert from 'node:assert/strict';
import { until } from '../until';
import { grid } from './grid';
import { boxOf, plus, type Panel } from './panel';
import { code, openPreview } from './shared';

const SIDE = 60;

/** The share of the newest canvas that differs from its background. */
function inkedShare(panel: Panel): Promise<number> {
  return panel.frame
    .locator('.rasters canvas')
    .last()
    .evaluate((canvas: HTMLCanvasElement) => {
      const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
      const pixels = new Uint32Array(data.buffer);
      return pixels.filter((pixel) => pixel !== pixels[0]).length / pixels.length;
    });
}

describe('a large drawing', () => {
  it('is painted on a canvas from afar, and from near only what is in sight is in the page', async () => {
    const panel = await openPreview('grid.dot', grid(SIDE));
    await until(async () => assert.ok((await inkedShare(panel)) > 0.05));
    assert.deepEqual(await panel.nodeIds(), []);

    await panel.click(await panel.corner());
    await panel.press('1');
    await panel.frame.locator('.rasters').waitFor({ state: 'hidden' });
    await panel.settled();
    const near = await panel.nodeIds();
    assert.ok(near.length > 20 && near.length < 400, `${near.length} nodes are in the page`);

    const middle = `n${(SIDE * SIDE + SIDE) / 2}`;
    const moved = await panel.dragBy(middle, 0, 50);
    await panel.expectAt(middle, moved);
    await panel.press('Escape', ...Array<string>(8).fill('Shift+ArrowRight'));
    await panel.node(middle).waitFor({ state: 'detached' });
    await panel.press('f');
    await panel.expectNodes([]);
  });

  it('lets a node be dragged over the canvas', async () => {
    const panel = await openPreview('canvas.dot', grid(SIDE));
    await panel.click(await panel.corner());
    await panel.press(']', '+', '+');
    await panel.expectSelection('n0');
    await panel.press('[', ']');
    await panel.settled();
    const outline = panel.frame.locator('.overlay .selected');
    const from = await boxOf(outline);
    await panel.page.keyboard.down('Alt');
    await panel.grab(from, plus(from, -40, 30));
    await panel.expectAt('n0', plus(from, -40, 30));
    await panel.release();
    await panel.expectNodes([]);
    assert.match(await panel.sidecar(), /"n0"/);
  });

  it('shows progress, and can be cancelled and tried again', async () => {
    const panel = await openPreview('slow.dot', 'digraph { a }');
    const edges = Array.from({ length: 40_000 }, (_, i) => `${i % 10_007} -> ${(i * 7919 + 13) % 9973}`);
    code.write('slow.dot', `digraph {\n${edges.join('\n')}\n}`);
    await panel.button('Cancel').click();
    await panel.frame.getByText('The layout was cancelled.').waitFor();
    await panel.button('Try Again').click();
    await panel.frame.getByRole('progressbar').waitFor();
    code.write('slow.dot', 'digraph { done }');
    await panel.expectNodes(['done']);
  });
});
