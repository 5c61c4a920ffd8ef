import assert from 'node:assert/strict';
import fs from 'node:fs';
import { STYLES } from '../../../src/model/style';
import { until } from '../until';
import { assertNear, boxOf, Panel, plus } from './panel';
import { code, openPreview } from './shared';

const CHAIN = 'digraph {\n  a -> b\n  b -> c\n}\n';

describe('the preview', () => {
  it('follows typing without a save, and keeps the zoom, the pan and the untouched elements', async () => {
    const panel = await openPreview('typing.dot', CHAIN);
    await panel.button('Zoom Out').click();
    await panel.drag(await panel.corner(), plus(await panel.corner(), 40, 30));
    const camera = await panel.camera();
    const element = await panel.node('a').elementHandle();
    await panel.goToEndOf(3);
    await panel.page.keyboard.type(' -> d; a -> e');
    await panel.expectNodes(['a', 'b', 'c', 'd', 'e']);
    assert.deepEqual(await panel.camera(), camera);
    assert.ok(await element!.evaluate((node) => node.isConnected));
    assert.equal(code.read('typing.dot'), CHAIN);
    assert.ok(!fs.existsSync(code.path('typing.dot.layout.json')));
  });

  it("has its icons' font without fetching anything", async () => {
    const panel = await openPreview('icons.dot', CHAIN);
    const fonts = () =>
      panel.stage.evaluate(() => [...document.fonts].map((font) => [font.family, font.status]));
    await until(async () => assert.deepEqual(await fonts(), [['codicon', 'loaded']]));
    assert.equal(await panel.stage.evaluate(() => performance.getEntriesByType('resource').length), 0);
  });

  it('keeps the last good picture under an error that leads to its line', async () => {
    const panel = await openPreview('error.dot', CHAIN);
    await panel.goToEndOf(3);
    await panel.page.keyboard.type(' -> ]');
    await panel.press('Control+Home');
    await panel.frame.locator('.banner.error').getByRole('button', { name: 'Go to Line 3' }).click();
    await code.page.locator('.statusbar', { hasText: 'Ln 3, Col' }).waitFor();
    assert.deepEqual(await panel.nodeIds(), ['a', 'b', 'c']);
    await panel.goToEndOf(3);
    await panel.press('Backspace', 'd');
    await panel.expectNodes(['a', 'b', 'c', 'd']);
    await panel.frame.locator('.banner').waitFor({ state: 'detached' });
  });

  it('says what to do with an empty graph, follows the disk, and says when the file is gone', async () => {
    const panel = await openPreview('disk.dot', '\n');
    await panel.frame.getByText('disk.dot is empty. Type a graph').waitFor();
    code.write('disk.dot', 'digraph {\n}\n');
    await panel.button('Add Node').waitFor();
    code.write('disk.dot', CHAIN);
    await panel.expectNodes(['a', 'b', 'c']);
    fs.rmSync(code.path('disk.dot'));
    await panel.frame.locator('.banner.warning', { hasText: 'disk.dot was deleted' }).waitFor();
    code.write('disk.dot', 'digraph { back }');
    await panel.expectNodes(['back']);
  });

  it('pans, zooms and fits by mouse, trackpad and keys', async () => {
    const panel = await openPreview('camera.dot', CHAIN);
    const [fitted, b] = [await panel.camera(), await panel.box('b')];
    await panel.drag(await panel.corner(), plus(await panel.corner(), 50, 20));
    await panel.expectAt('b', plus(b, 50, 20));

    const pointer = await panel.box('a');
    await panel.page.mouse.move(pointer.x, pointer.y);
    await panel.page.mouse.wheel(0, -120);
    await until(async () => assert.ok((await panel.camera()).scale > 1.1 * fitted.scale));
    await panel.expectAt('a', pointer);

    await panel.press('f');
    await panel.expectAt('b', b);
    await panel.stage.dispatchEvent('wheel', { deltaX: 12, deltaY: 30, cancelable: true });
    await panel.expectAt('b', plus(b, -12, -30));
    await panel.stage.dispatchEvent('wheel', { deltaY: 10, ctrlKey: true, cancelable: true });
    await until(async () => assert.ok((await panel.camera()).scale < 0.95 * fitted.scale));

    await panel.press('1', '+');
    await panel.button('Actual Size').getByText('125%').waitFor();
    await code.runCommand('Graphwright: Fit to Window');
    await panel.expectAt('b', b);
    await panel.click(await panel.corner());
    await panel.press('ArrowRight');
    await panel.expectAt('b', plus(b, -60, 0));
  });

  it('offers every style, the edge styles and the graphs of the file', async () => {
    const panel = await openPreview(
      'pickers.dot',
      'digraph first { a -> {b c} }\ndigraph second { x -> y }\n',
    );
    await panel.button('Layout Style').click();
    assert.equal(await panel.frame.getByRole('menuitemradio').count(), STYLES.length + 1);
    await panel.press('Escape');
    const layered = await panel.edge('a', 'b').innerHTML();
    await panel.choose('Stress', 'Layout Style');
    await panel.button('Layout Style').getByText('Stress').waitFor();
    await until(async () => assert.notEqual(await panel.edge('a', 'b').innerHTML(), layered));
    await panel.choose('Orthogonal', 'Edge Style');
    await panel.button('Edge Style').getByText('Orthogonal').waitFor();
    await until(async () => {
      const [first, second] = await panel.course('a', 'b');
      assert.ok(Math.min(Math.abs(first.x - second.x), Math.abs(first.y - second.y)) < 1e-3);
    });
    await panel.choose('second', 'Graph in This File');
    await panel.expectNodes(['x', 'y']);
  });

  it('exports SVG and drawing JSON with the hand arrangement', async () => {
    const panel = await openPreview('export.dot', CHAIN);
    const { scale } = await panel.camera();
    await panel.dragBy('c', 150, 0);
    await panel.choose('Export as SVG', 'Export');
    await until(() => assert.match(code.read('export.svg'), /<svg[^]*>c<\/text>[^]*<\/svg>/));
    await panel.choose('Export as Drawing JSON', 'Export');
    const { nodes } = await until(() => JSON.parse(code.read('export.drawing.json')));
    assertNear(nodes[2], { x: nodes[0].x + 150 / scale, y: nodes[2].y });
    await code.runCommand('Notifications: Clear All Notifications');
  });

  it('comes back after a reload, with its arrangement, zoom and pan', async () => {
    const before = await openPreview('reload.dot', CHAIN);
    await before.button('Zoom Out').click();
    await before.drag(await before.corner(), plus(await before.corner(), -10, 40));
    const moved = await before.dragBy('a', 120, 0);
    const { scale } = await before.camera();
    await before.sidecar();
    await code.reload();
    const after = new Panel(code, 'reload.dot');
    await after.expectAt('a', moved);
    assert.ok(Math.abs((await after.camera()).scale - scale) < 1e-9);
  });

  it('follows the theme while it is open', async () => {
    const panel = await openPreview('theme.dot', CHAIN);
    const themes = [
      ['Dark Modern', '#1f1f1f', true],
      ['Dark High Contrast', '#000000', true],
      ['Light Modern', '#ffffff', false],
    ] as const;
    for (const [theme, background, lightText] of themes) {
      await code.runCommand('Preferences: Color Theme');
      await code.page.locator('.quick-input-box input').fill(theme);
      await code.page
        .locator('.quick-input-list .monaco-list-row')
        .getByText(theme, { exact: true })
        .first()
        .click();
      await until(async () => {
        const paper = await panel.stage.evaluate((stage) =>
          getComputedStyle(stage).getPropertyValue('--paper'),
        );
        const ink = (await panel.node('a').locator('text').getAttribute('fill'))!;
        assert.equal(paper, background);
        assert.equal(parseInt(ink.slice(3, 5), 16) > 128, lightText);
      });
    }
  });

  it('shows text that looks like markup as text, and asks for nothing from outside', async () => {
    const markup = '<img src=x onerror=alert(1)><b>&amp;';
    const nodes = [{ id: markup }, { id: '</svg><script>alert(2)</script>' }];
    const links = [{ source: markup, target: nodes[1].id, label: '<a href=x>y</a>' }];
    const panel = await openPreview('markup.json', JSON.stringify({ nodes, links }));
    const lines = await panel.frame.locator('.items text').allTextContents();
    assert.equal(lines.join(' '), [markup, nodes[1].id, links[0].label].join(' '));
    await panel.click(await panel.box(markup));
    await panel.expectSelection(`${markup.slice(0, 23)}…`);
    assert.equal(await panel.frame.locator('main').locator('img, script, b, a').count(), 0);
    assert.deepEqual(code.outside, []);
  });

  it('shows tooltips, also of cells, and opens a link to a file at its line', async () => {
    code.write('notes.txt', 'one\ntwo\nthree\n');
    const table = '<<table><tr><td tooltip="first cell">left</td><td>right</td></tr></table>>';
    const text = `digraph {\n a [tooltip="<i>tip</i>" URL="notes.txt#3"]\n t [shape=plain label=${table}]\n a -> t\n}`;
    const panel = await openPreview('links.dot', text);
    await panel.moveTo(await boxOf(panel.node('t').getByText('left')));
    await panel.frame.getByRole('tooltip').getByText('first cell').waitFor();
    await panel.moveTo(await panel.box('a'));
    await panel.frame.getByRole('tooltip').getByText('<i>tip</i>').waitFor();
    await panel.click(await panel.box('a'), { key: 'Control' });
    await code.page.locator('.monaco-editor[data-uri$="/notes.txt"]').waitFor();
    await code.page.locator('.statusbar', { hasText: 'Ln 3, Col 1' }).waitFor();
  });
});
