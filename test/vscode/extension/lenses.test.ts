import assert from 'node:assert/strict';
import fs from 'node:fs';
import { until } from '../until';
import { createFile, filesBeside, replaceText, sidecarPath, TestView } from './rig';

const TEXT = `digraph {
  subgraph cluster_x { b [kind=p]; c [kind=q] }
  a -> b [w=1]; a -> c [w=2]; c -> d [w=-3]; d -> e [w=4];
}
`;
const ALL = 'a b c cluster_x d e';
const FOCUS = { nodes: ['e'], depth: 1, direction: 'both' as const };

describe('lenses', () => {
  it('keeps folds in the sidecar, from one preview to the next, and undoes them', async () => {
    const uri = createFile('g.dot', TEXT);
    const first = await TestView.open(uri);
    const { places } = first;
    await first.act({ type: 'fold', folded: true });
    assert.deepEqual(JSON.parse(fs.readFileSync(sidecarPath(uri), 'utf8')).folded, ['cluster_x']);
    const view = await first.reopen();
    assert.deepEqual([view.ids, view.places], ['a cluster_x d e', first.places]);
    await view.act({ type: 'fold', groups: ['cluster_x'], folded: false });
    assert.deepEqual([view.places, filesBeside(uri)], [places, ['g.dot']]);
    await view.act({ type: 'undo' });
    assert.deepEqual(view.places, first.places);
  });

  it('comes back from a focus to the picture that was left, with what was typed since', async () => {
    const uri = createFile('g.dot', TEXT);
    const view = await TestView.open(uri);
    const { places } = view;
    await view.act({ type: 'chooseLens', change: { focus: FOCUS } });
    await view.drag('e', 50, 0);
    await view.act({ type: 'chooseLens', change: { focus: null } });
    assert.deepEqual([view.places, filesBeside(uri)], [places, ['g.dot']]);
    await view.act({ type: 'undo' });
    await replaceText(uri, '\n}', ' e -> f\n}');
    await view.shows('d e f');
    await view.act({ type: 'chooseLens', change: { focus: null } });
    assert.equal(view.ids, `${ALL} f`);
  });

  it('shows a choice while the text is half typed, and remembers it', async () => {
    const uri = createFile('g.dot', TEXT);
    const view = await TestView.open(uri);
    await replaceText(uri, '\n}', ' ->\n}');
    await until(() => assert.equal(view.status.kind, 'error'));
    await view.act({ type: 'chooseLens', change: { color: { attribute: 'kind' } } });
    assert.equal(view.drawing.legend?.[0].title, 'kind');
    await replaceText(uri, ' ->\n}', '\n}');
    assert.deepEqual((await view.reopen()).drawing.legend, view.drawing.legend);
  });

  it('skips to the newest threshold of a slide, which is one step to undo', async () => {
    const view = await TestView.open(createFile('g.dot', TEXT));
    const threshold = { by: 'w', value: 3, hideIsolated: true };
    await Promise.all(
      [1, 2, 4, 3].map((value) => view.send({ type: 'slideThreshold', threshold: { ...threshold, value } })),
    );
    assert.equal(view.messages.filter(({ type }) => type === 'revision').length, 1);
    assert.deepEqual([view.state.lensFacts?.remaining, view.state.canUndo], [{ nodes: 3, edges: 2 }, false]);
    await view.act({ type: 'chooseLens', change: { threshold } });
    assert.equal(view.ids, 'c cluster_x d e');
    await view.act({ type: 'undo' });
    assert.deepEqual(
      [view.ids, view.state.canUndo, view.state.lensFacts?.threshold],
      [ALL, false, undefined],
    );
  });

  it('can be arranged again after a slide that was given up', async () => {
    const view = await TestView.open(createFile('g.dot', TEXT));
    const { x } = view.node('e');
    await view.send({ type: 'slideThreshold', threshold: { by: 'w', value: 9 } });
    await view.act({ type: 'slideThreshold' });
    await view.drag('e', 40, 0);
    assert.deepEqual([Math.round(view.node('e').x - x), view.state.lensFacts?.remaining.edges], [40, 4]);
  });
});
