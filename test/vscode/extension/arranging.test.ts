import assert from 'node:assert/strict';
import fs from 'node:fs';
import * as vscode from 'vscode';
import { checkDrawing } from '../../../src/analysis/validity';
import type { SourceEdit } from '../../../src/model/edit';
import { until } from '../until';
import { CHAIN, createFile, filesBeside, replaceText, run, TestView } from './rig';

function editSource(view: TestView, edit: SourceEdit, at?: { x: number; y: number }): Promise<void> {
  return view.act({ type: 'editSource', version: view.version, edit, at });
}

describe('arranging by hand', () => {
  it('answers a drag with patches alone, and undoes and redoes it exactly', async () => {
    const uri = createFile('g.dot');
    const view = await TestView.open(uri);
    const { drawing: before, version } = view;
    await view.drag('c', -150, 40);
    const after = view.places;
    assert.deepEqual([view.version, view.state.arranged, checkDrawing(view.drawing)], [version, true, []]);
    assert.equal(view.messages.filter(({ type }) => type === 'patch').length, 2);
    assert.equal(fs.readFileSync(uri.fsPath, 'utf8'), CHAIN);
    await view.act({ type: 'undo' });
    assert.deepEqual([view.drawing, view.state.arranged, filesBeside(uri)], [before, false, ['g.dot']]);
    await view.act({ type: 'redo' });
    assert.deepEqual([view.places, filesBeside(uri)], [after, ['g.dot', 'g.dot.layout.json']]);
  });

  it('stores nothing for a gesture that is cancelled or stale', async () => {
    const uri = createFile('g.dot');
    const view = await TestView.open(uri);
    const before = view.places;
    await view.move('c', 90, 0);
    await view.act({ type: 'cancelGesture', version: view.version });
    view.version--;
    await view.drag('c', 90, 0);
    assert.deepEqual([view.places, view.state.canUndo, filesBeside(uri)], [before, false, ['g.dot']]);
    assert.equal(view.messages.filter(({ type }) => type === 'patch').length, 4);
  });

  it('gives the reason for an edit that is refused', async () => {
    const view = await TestView.open(createFile('g.dot'));
    for (const nodes of [
      ['a', 'c'],
      ['c', 'a'],
    ] as [string, string][])
      await view.act({ type: 'arrange', version: view.version, edit: { kind: 'order', axis: 'y', nodes } });
    assert.deepEqual([view.refusals.length, view.drawing.constraints?.length], [1, 1]);
  });

  it('keeps the arrangement while nodes come, go, return and are renamed', async () => {
    const uri = createFile('g.dot');
    const view = await TestView.open(uri);
    await view.drag('c', -300, 100);
    const { a, c } = view.places;
    await replaceText(uri, 'b -> c;', '/* b -> c; */ d -> e;');
    await view.shows('a b d e');
    await replaceText(uri, '/* b -> c; */', 'b -> c;');
    await view.shows('a b c d e');
    await replaceText(uri, 'b -> c;', 'b -> z;');
    await view.shows('a b d e z');
    for (const [[x, y], now] of [
      [a, view.places.a],
      [c, view.places.z],
    ])
      assert.ok(Math.hypot(now[0] - x, now[1] - y) < 1, `${now} is not at ${x}, ${y}`);
  });

  it('keeps a drop that a keystroke follows at once', async () => {
    const uri = createFile('g.dot');
    const view = await TestView.open(uri);
    const { x } = view.node('c');
    await view.move('c', -300, 0);
    await Promise.all([view.send({ type: 'drop', version: view.version }), replaceText(uri, '}', 'e }')]);
    await view.shows('a b c d e');
    assert.equal(Math.round(view.node('c').x - x), -300);
  });

  it('lays out again for a style, keeps pins, and undoes it', async () => {
    const view = await TestView.open(createFile('g.dot'));
    await view.drag('c', -300, 100);
    await view.act({
      type: 'arrange',
      version: view.version,
      edit: { kind: 'pin', nodes: ['c'], pinned: true },
    });
    const before = view.places;
    await view.act({ type: 'chooseStyle', style: 'stress' });
    assert.deepEqual(
      [view.drawing.style, view.state.style, view.node('c').pinned],
      ['stress', 'stress', true],
    );
    assert.deepEqual(view.places.c, before.c);
    assert.notDeepEqual(view.places, before);
    await view.act({ type: 'undo' });
    assert.deepEqual([view.places, view.state.style], [before, undefined]);
  });

  it('routes again for an edge style, and leaves the nodes', async () => {
    let view = await TestView.open(createFile('g.dot'));
    await view.drag('c', -300, 100);
    const before = view.places;
    await view.act({ type: 'chooseEdges', edges: 'straight' });
    view = await view.reopen();
    assert.deepEqual(
      [view.places, view.drawing.edgeStyle, view.state.edges],
      [before, 'straight', 'straight'],
    );
    assert.ok(view.drawing.edges.every(({ points }) => points.length === 2));
  });

  it('keeps the order of all nodes when the setting asks for that', async () => {
    const view = await TestView.open(createFile('g.dot', 'digraph { ranksep=2; a -> b; c -> d }'));
    const settings = vscode.workspace.getConfiguration('graphwright');
    const movesOthers = async (): Promise<boolean> => {
      const { c } = view.places;
      // b pushes d aside, and c stands in line with d.
      await view.drag('b', c[0] - view.places.b[0] - 50, 0);
      const moved = view.places.c[0] !== c[0];
      await view.act({ type: 'undo' });
      return moved;
    };
    assert.equal(await movesOthers(), false);
    await settings.update('editing.ordering', 'orthogonal', true);
    try {
      assert.equal(await movesOthers(), true);
    } finally {
      await settings.update('editing.ordering', undefined, true);
    }
  });

  it('shows an edit in both previews of a file, which share one history', async () => {
    const uri = createFile('g.dot');
    const [first, second] = [await TestView.open(uri), await TestView.open(uri)];
    await first.drag('c', -200, 0);
    const once = first.places;
    assert.deepEqual(second.places, once);
    await second.drag('d', 200, 0);
    assert.deepEqual(first.places, second.places);
    await first.act({ type: 'undo' });
    assert.deepEqual([first.places, second.places], [once, once]);
  });
});

describe('editing the text from the picture', () => {
  it('undoes and redoes text and picture together, in order', async () => {
    const uri = createFile('g.dot');
    const document = await vscode.workspace.openTextDocument(uri);
    const view = await TestView.open(uri);
    const now = (): unknown => [document.getText(), view.places];
    const states = [now()];
    for (const action of [
      () => editSource(view, { kind: 'connect', source: 'd', target: 'c' }),
      () => view.drag('c', -200, 0),
      () => editSource(view, { kind: 'addNode', id: 'e' }, { x: 400, y: 300 }),
      () => view.drag('e', 50, 0),
      () => editSource(view, { kind: 'delete', nodes: ['b'], edges: [] }),
    ]) {
      await action();
      assert.notDeepEqual(now(), states.at(-1));
      states.push(now());
    }
    assert.equal(view.ids, 'a c d e');
    for (const [type, expected] of [
      ['undo', states.toReversed()],
      ['redo', states],
    ] as const) {
      for (const state of expected.slice(1)) {
        await view.act({ type });
        assert.deepEqual(now(), state);
      }
    }
  });

  it('puts a new node where it was asked for, in a file that no editor has open', async () => {
    const view = await TestView.open(createFile('g.json', '{"nodes": [{"id": "a"}], "links": []}'));
    await editSource(view, { kind: 'addNode', id: 'e' }, { x: 400, y: 300 });
    assert.deepEqual(view.places.e, [400, 300]);
  });

  it('takes back its own edit, and leaves what was typed since', async () => {
    const uri = createFile('g.dot');
    const view = await TestView.open(uri);
    await editSource(view, { kind: 'addNode', id: 'e' });
    const document = await replaceText(uri, 'a -> b;', 'x -> a -> b;');
    await view.shows('a b c d e x');
    await view.act({ type: 'undo' });
    assert.equal(document.getText(), CHAIN.replace('a -> b;', 'x -> a -> b;'));
    await view.shows('a b c d x');
  });

  it("takes the picture back with the text editor's own undo", async () => {
    const uri = createFile('g.dot');
    await vscode.window.showTextDocument(uri);
    const view = await TestView.open(uri);
    await view.drag('d', 200, 0);
    const before = view.places;
    await editSource(view, { kind: 'delete', nodes: ['b'], edges: [] });
    await run('undo');
    await until(() => assert.deepEqual([view.places, view.state.canRedo], [before, true]));
  });

  it('refuses while the text has an error', async () => {
    const uri = createFile('g.dot');
    const view = await TestView.open(uri);
    const document = await replaceText(uri, '}', '-> }');
    await editSource(view, { kind: 'addNode', id: 'e' });
    assert.match(view.refusals.join(), /has an error/);
    assert.equal(document.getText(), CHAIN.replace('}', '-> }'));
  });

  it('keeps the encoding of a legacy file', async () => {
    const uri = createFile('g.dot', Buffer.from('digraph {\n  "café" -> b\n}\n', 'latin1'));
    const view = await TestView.open(uri);
    await editSource(view, { kind: 'connect', source: 'b', target: 'café' });
    await (await vscode.workspace.openTextDocument(uri)).save();
    assert.equal(fs.readFileSync(uri.fsPath, 'latin1').match(/café/g)?.length, 2);
  });
});
