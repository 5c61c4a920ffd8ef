import assert from 'node:assert/strict';
import fs from 'node:fs';
import { between, boxContains, boxesOverlap, distance, type Point } from '../../../src/model/geometry';
import { until } from '../until';
import { assertNear, boxOf, plus, type Panel } from './panel';
import { code, openPreview } from './shared';

const FORK = 'digraph {\n  a -> b\n  a -> c\n  a -> d\n}\n';

/** How near an edge comes to a point. */
async function gapTo(panel: Panel, source: string, target: string, point: Point): Promise<number> {
  return Math.min(...(await panel.course(source, target)).map((on) => distance(on, point)));
}

describe('dragging', () => {
  it('moves a node, with its edge, while a neighbour gives way and returns', async () => {
    const panel = await openPreview('push.dot', FORK);
    const [b, c] = [await panel.box('b'), await panel.box('c')];
    const pressing = { x: c.x + Math.sign(b.x - c.x) * c.width * 0.8, y: c.y };
    await panel.page.keyboard.down('Alt');
    await panel.grab(b, pressing);
    await panel.expectAt('b', pressing);
    await until(async () => assert.ok(!boxesOverlap(await panel.box('b'), await panel.box('c'), -1)));
    await panel.moveTo(plus(b, 0, 120));
    await panel.expectAt('c', c);
    await panel.release();
    await panel.expectAt('b', plus(b, 0, 120));
    assert.ok(boxContains(await panel.box('b'), await panel.along('a', 'b', 1), 25));
    assert.match(await panel.sidecar(), /"b"/);
    assert.equal(await panel.source(), FORK);
  });

  it('is cancelled by Esc, and leaves nothing behind', async () => {
    const panel = await openPreview('cancel.dot', FORK);
    const [a, c] = [await panel.box('a'), await panel.box('c')];
    await panel.grab(a, plus(c, 10, -10));
    await panel.press('Escape');
    await panel.moveTo(plus(c, 40, 40));
    await panel.release();
    await panel.expectAt('a', a);
    await panel.expectAt('c', c);
    assert.ok(await panel.button('Undo').isDisabled());
    assert.ok(!fs.existsSync(code.path('cancel.dot.layout.json')));
  });

  it('snaps to a neighbour along a guide, and with Shift keeps to one axis', async () => {
    const panel = await openPreview('snap.dot', FORK);
    const [a, d] = [await panel.box('a'), await panel.box('d')];
    await panel.grab(a, { x: d.x + 4, y: a.y - 40 });
    assert.notEqual(await panel.frame.locator('.guides').getAttribute('d'), '');
    await panel.release();
    await panel.expectAt('a', { x: d.x, y: a.y - 40 }, 1);
    assert.equal(await panel.frame.locator('.guides').getAttribute('d'), '');
    await panel.drag(d, plus(d, 25, 90), 'Shift');
    await panel.expectAt('d', plus(d, 0, 90));
  });

  it('moves a selection made by marquee and Shift+click, also by arrow keys', async () => {
    const panel = await openPreview('selection.dot', FORK);
    const [a, b, c, d] = await Promise.all(['a', 'b', 'c', 'd'].map((id) => panel.box(id)));
    const [left, right] = [Math.min(b.x, c.x, d.x), Math.max(b.x, c.x, d.x)];
    await panel.drag({ x: left - 20, y: b.y + 80 }, { x: right, y: b.y }, 'Shift');
    await panel.expectSelection('3 selected');
    await panel.click(d, { key: 'Shift' });
    await panel.expectSelection('2 selected');
    await panel.dragBy('b', 0, 100);
    await panel.expectAt('c', plus(c, 0, 100));
    await panel.expectAt('d', d);
    const { scale } = await panel.camera();
    await panel.press('Shift+ArrowDown', 'Shift+ArrowDown', 'ArrowRight', 'ArrowRight', 'ArrowRight');
    await panel.expectAt('b', plus(b, 3 * scale, 100 + 20 * scale));
    await panel.expectAt('a', a);
    await panel.press('Escape');
    await panel.frame.locator('.selection-bar').waitFor({ state: 'hidden' });
    await panel.press('Control+a');
    await panel.expectSelection('4 selected');
    await panel.press('Escape', ']', 'Shift+F10', 'ArrowDown', 'p', 'Enter');
    await panel.button('Unpin a').waitFor();
  });

  it('moves a group with its members, and a group grows with them', async () => {
    const panel = await openPreview(
      'group.dot',
      'digraph {\n subgraph cluster_g { label=G; a -> b }\n b -> c\n}',
    );
    const [a, c] = [await panel.box('a'), await panel.box('c')];
    const title = await boxOf(panel.node('cluster_g').locator('text'));
    await panel.drag(title, plus(title, -110, 0), 'Alt');
    await panel.expectAt('a', plus(a, -110, 0));
    await panel.expectAt('c', c);
    const before = await panel.box('cluster_g');
    await panel.dragBy('a', 100, 0);
    await until(async () => assert.ok((await panel.box('cluster_g')).width > before.width + 90));
  });

  it('resizes a node by a handle, and never below its label', async () => {
    const panel = await openPreview('resize.dot', 'digraph {\n node [shape=box]\n wide_label -> b\n}');
    await panel.select('wide_label');
    const before = await panel.box('wide_label');
    const handle = panel.frame.locator('[data-handle="ne"]');
    await panel.drag(await boxOf(handle), plus(await boxOf(handle), 60, -40));
    await panel.expectAt('wide_label', plus(before, 30, -20));
    const { width, height } = await panel.box('wide_label');
    assertNear({ x: width, y: height }, { x: before.width + 60, y: before.height + 40 });
    await panel.drag(await boxOf(handle), plus(await boxOf(handle), -400, 0));
    const label = await boxOf(panel.node('wide_label').locator('text'));
    const shape = await boxOf(panel.node('wide_label').locator('path').first());
    assert.ok(shape.width >= label.width && shape.width < width);
  });

  it('bends an edge, and moves its label', async () => {
    const panel = await openPreview('bend.dot', 'digraph {\n ranksep=1.5\n a -> b [label=hello]\n}');
    const on = await panel.along('a', 'b', 0.25);
    await panel.drag(on, plus(on, -90, 0));
    await until(async () => assert.ok((await gapTo(panel, 'a', 'b', plus(on, -90, 0))) < 6));
    const label = panel.edge('a', 'b').locator('text');
    const from = await boxOf(label);
    await panel.drag(from, plus(from, 120, 10));
    await until(async () => assertNear(await boxOf(label), plus(from, 120, 10)));
  });

  it('pans rather than bends in a tangle of edges, unless the edge is selected', async () => {
    const spokes = [0, 1, 2, 3, 4, 5, 6].map(
      (i) => `t${i} [pos="${80 * i},300"]; b${i} [pos="${480 - 80 * i},0"]; t${i} -> b${i}`,
    );
    const panel = await openPreview('tangle.dot', `digraph {\nsplines=line\n${spokes.join('\n')}\n}`);
    const [above, below] = [await panel.box('t3'), await panel.box('b3')];
    const middle = between(above, below, 0.5);
    await panel.drag(middle, plus(middle, 20, 30));
    await panel.expectAt('t3', plus(above, 20, 30));
    assert.ok(await panel.button('Undo').isDisabled());
    await panel.click(plus(middle, 20, 30));
    await panel.drag(plus(middle, 20, 30), plus(middle, 50, 30));
    await panel.sidecar();
    await panel.expectAt('t3', plus(above, 20, 30));
  });

  it('moves the bend of a polyline by its handle', async () => {
    const panel = await openPreview('corner.dot', 'digraph {\n splines=polyline; ranksep=1.5\n a -> b\n}');
    const on = await panel.along('a', 'b', 0.5);
    await panel.drag(on, plus(on, -90, 0));
    const handle = panel.frame.locator('[data-handle="bend"]');
    await panel.drag(await boxOf(handle), plus(on, 70, 20));
    await until(async () => assertNear(await boxOf(handle), plus(on, 70, 20)));
  });

  it('slides a segment of an orthogonal edge', async () => {
    const panel = await openPreview(
      'segment.dot',
      'digraph {\n splines=ortho; ranksep=1.5; node [shape=box]\n a -> b\n}',
    );
    const on = await panel.along('a', 'b', 0.5);
    await panel.drag(on, plus(on, 20, 30));
    await until(async () => assert.ok((await gapTo(panel, 'a', 'b', plus(on, 20, 0))) < 2));
    assert.ok((await gapTo(panel, 'a', 'b', plus(on, 20, 30))) < 2);
  });
});
