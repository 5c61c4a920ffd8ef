import assert from 'node:assert/strict';
import { until } from '../until';
import { grid } from './grid';
import { assertNear, boxOf, plus, type Panel } from './panel';
import { code, openPreview } from './shared';

const SERVICES = `digraph {
  web -> api -> db
  api -> cache [label=reads]
  subgraph cluster_data { label=Data; db; cache }
  api [owner="<b>Ann</b>" tier=2]
  jobs [tier=2]
  jobs -> db
}`;

async function expectIds(panel: Panel, selector: string, ids: string[]): Promise<void> {
  const nodes = panel.frame.locator(selector);
  const found = () => nodes.evaluateAll((all) => all.map((each) => each.getAttribute('data-node')));
  await until(async () => assert.deepEqual((await found()).sort(), ids));
}

function announced(panel: Panel, text: string): Promise<void> {
  return until(async () => assert.equal(await panel.frame.locator('.announcer').textContent(), text));
}

/** How many pixels of the canvas that shows the view are of the matches' orange, and how dark it is in all. */
function paintOf(panel: Panel): Promise<{ orange: number; ink: number }> {
  return panel.frame
    .locator('.rasters canvas')
    .last()
    .evaluate((canvas: HTMLCanvasElement) => {
      const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
      const pixels = new Uint32Array(data.buffer);
      const orange = pixels.filter((pixel) => pixel === 0xff107aee).length;
      return { orange, ink: pixels.reduce((sum, pixel) => sum + 255 - (pixel & 255), 0) };
    });
}

describe('exploring', () => {
  it('leads from the picture to the text and back, and shows attributes', async () => {
    const panel = await openPreview('source.dot', SERVICES);
    await panel.select('api');
    const editor = code.page.locator('.monaco-editor[data-uri$="/source.dot"]');
    await until(async () => {
      const mark = await boxOf(editor.locator('.view-overlays [class*="TextEditorDecorationType"]'));
      assertNear({ ...mark, y: (await boxOf(editor.getByText('owner'))).y }, mark, 3);
    });
    await panel.moveTo(plus(await panel.box('api'), 2, 2));
    await panel.frame.getByRole('tooltip').getByText('<b>Ann</b>').waitFor();

    await panel.press('i');
    await panel.frame.getByRole('dialog').getByText('tier').waitFor();
    await panel.press('Escape', 'F12');
    await code.page.locator('.statusbar', { hasText: 'Ln 5, Col 3' }).waitFor();
    await panel.press('ArrowDown', 'ArrowDown', 'End');
    const pointer = panel.frame.locator('.overlay .at-cursor');
    await until(async () => assertNear(await boxOf(pointer), await panel.box('db')));
    await panel.expectSelection('api');
  });

  it('finds, traces and walks by keys, and says so', async () => {
    const panel = await openPreview('keys.dot', SERVICES);
    await panel.click(await panel.corner());
    await panel.press('Control+f');
    await code.page.keyboard.type('tier=2');
    await announced(panel, '2 results');
    await expectIds(panel, '.found', ['api', 'jobs']);
    await panel.press('Alt+Enter');
    await panel.expectSelection('2 selected');
    await panel.press('F3');
    await announced(panel, 'api, node, 1 incoming, 2 outgoing, 1 of 2');
    await panel.press('Escape', 'u');
    await announced(panel, 'Upstream of api, 1 node');
    await expectIds(panel, '.dimmed [data-node]', ['cache', 'db', 'jobs']);
    await panel.press('d', 'Control+a');
    await panel.expectSelection('3 selected');
    await panel.press('Escape', 'Escape', ']', 's', 'e');
    await announced(panel, 'Edge from web to api, 1 of 1');
    await expectIds(panel, '.dimmed [data-node]', []);
    await panel.press('w', 'w');
    await announced(panel, 'db, node, 2 incoming, 0 outgoing, in Data');
    await panel.press('t');
    await announced(panel, 'Path from web to db, 2 edges: web, api, db');
    await panel.press('b', 'Control+ArrowUp');
    await announced(panel, 'web, node, 0 incoming, 1 outgoing');

    await panel.press('Escape');
    await panel.select('cache', 'jobs');
    await code.runCommand('Graphwright: Trace Shortest Path');
    await panel.frame.getByRole('alert').getByText('No path leads from cache to jobs, or back').waitFor();
    await panel.choose('Keyboard Shortcuts', 'More Actions');
    await panel.frame.getByRole('dialog').getByText('Walk back').waitFor();
  });

  it('does not speak of upstream or downstream where no edge has a direction', async () => {
    const panel = await openPreview('undirected.dot', 'graph { a -- b -- c; d }');
    await panel.select('b');
    await panel.press('d');
    await announced(panel, 'Connected to b, 2 nodes');
  });

  it('marks matches on the canvas, goes to them, and pans by the minimap', async () => {
    const panel = await openPreview('map.dot', grid(30));
    const minimap = panel.frame.getByRole('img', { name: 'Minimap' });
    assert.equal(await minimap.isVisible(), false);
    await code.runCommand('Graphwright: Find in Graph');
    await panel.frame.locator('.find-box input:focus').waitFor();
    await code.page.keyboard.type('n89');
    await announced(panel, '11 results');
    await until(async () => assert.ok((await paintOf(panel)).orange >= 11 * 25));
    await panel.press('Enter');
    await panel.expectSelection('n89');
    await panel.node('n89').waitFor();

    await panel.press('Escape', 'Escape');
    const map = await until(() => boxOf(minimap));
    await panel.click(plus(map, 6 - map.width / 2, 6 - map.height / 2));
    await panel.node('n870').waitFor();
    await panel.settled();
    await panel.drag(await boxOf(minimap.locator('.window')), plus(map, map.width / 2, map.height / 2));
    await panel.node('n29').waitFor();
    await panel.press('m');
    await minimap.waitFor({ state: 'hidden' });
    await panel.press('m');
    await minimap.waitFor();
  });

  it('mends the canvas for a small change, to what painting it afresh gives', async () => {
    const text = grid(30);
    const panel = await openPreview('mend.dot', text);
    const before = await paintOf(panel);
    const canvas = (await panel.frame.locator('.rasters canvas').last().elementHandle())!;
    code.write('mend.dot', text.replace('n400 [', 'n400 [style=filled fillcolor=black '));
    await until(async () => assert.ok((await paintOf(panel)).ink > before.ink));
    await panel.settled();
    assert.ok(await canvas.evaluate((shown) => shown.isConnected), 'the canvas was painted afresh');
    code.write('mend.dot', text);
    await until(async () => assert.ok(Math.abs((await paintOf(panel)).ink - before.ink) < 500));
  });
});
