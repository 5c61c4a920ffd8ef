import assert from 'node:assert/strict';
import { distance } from '../../../src/model/geometry';
import { until } from '../until';
import { code, openPreview } from './shared';

describe('DOT attributes in the preview', () => {
  it('keep the areas of a treemap through a drag and typing', async () => {
    const text =
      'graph {\n  layout=patchwork\n  subgraph cluster_m { label=Media; video [area=40]; music [area=10] }\n  text [area=4]\n}\n';
    const panel = await openPreview('patchwork.dot', text);
    const areaOf = (id: string) => panel.box(id).then(({ width, height }) => width * height);
    await panel.dragBy('text', 30, 60);
    await panel.goToEndOf(4);
    await code.page.keyboard.type('; mail [area=20]');
    await until(async () => assert.ok(Math.abs((await areaOf('video')) / (await areaOf('mail')) - 2) < 0.1));
  });

  it('take effect as they are typed, and hold after a drag', async () => {
    const text =
      'digraph {\n  a -> b [headclip=false]\n  a -> c\n  c [fixedsize=shape, width=0.3, label="a long label"]\n  legend\n}\n';
    const panel = await openPreview('attributes-typed.dot', text);
    await panel.goToEndOf(5);
    await code.page.keyboard.type('; { rank=sink; legend }');
    await until(async () => assert.ok((await panel.box('legend')).y > (await panel.box('b')).y + 20));
    await panel.dragBy('b', -60, 0);
    await panel.goToEndOf(3);
    await code.page.keyboard.type(' -> d');
    await until(async () => assert.ok((await panel.box('legend')).y > (await panel.box('d')).y + 20));
    const b = await panel.box('b');
    assert.ok(distance(await panel.along('a', 'b', 1), b) < 0.4 * b.height);
  });
});
