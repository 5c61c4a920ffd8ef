import assert from 'node:assert/strict';
import fs from 'node:fs';
import type { Worker } from 'node:worker_threads';
import * as vscode from 'vscode';
import { until } from '../until';
import { beside, createFile, replaceText, tangle, TestView } from './rig';

function workerOf(view: TestView): Worker {
  return view.session['engine']['worker']!;
}

/** Resolves within the very message, so that the test acts before the work can end. */
function draftArrives(view: TestView): Promise<void> {
  const post = view.post.bind(view);
  return new Promise((resolve) => {
    view.post = (message) => {
      post(message);
      if (message.type === 'drawing' && message.draft) resolve();
    };
  });
}

function drafts(view: TestView): boolean[] {
  return view.messages.flatMap((message) => (message.type === 'drawing' ? message.draft : []));
}

describe('under load and faults', () => {
  it('sends a draft of a large graph first, cancels at once, and goes on when asked', async () => {
    const view = new TestView(createFile('g.dot', tangle(400)));
    await draftArrives(view);
    void view.send({ type: 'cancelLayout' });
    assert.equal(view.status.kind, 'cancelled');
    await view.settled();
    assert.deepEqual([view.status.kind, drafts(view).includes(false)], ['cancelled', false]);
    await view.act({ type: 'retry' });
    assert.deepEqual(
      [view.status.kind, drafts(view).at(-1), view.drawing.nodes.length],
      ['ready', false, 401],
    );
  });

  it('drops a long layout when the file changes', async () => {
    const uri = createFile('g.dot', tangle(2000));
    const view = new TestView(uri);
    await draftArrives(view);
    fs.writeFileSync(uri.fsPath, 'digraph { a }');
    view.session.redraw();
    await view.shows('a');
    assert.equal(drafts(view).filter((draft) => !draft).length, 1);
  });

  it('replaces a worker that dies in a layout', async () => {
    const view = new TestView(createFile('g.dot', tangle(400)));
    await draftArrives(view);
    await workerOf(view).terminate();
    await view.settled();
    assert.deepEqual([view.status.kind, drafts(view).at(-1)], ['ready', false]);
  });

  it('replaces a worker that dies in a drag, with the arrangement intact', async () => {
    const view = await TestView.open(createFile('g.dot'));
    await view.drag('c', -200, 0);
    const before = view.places;
    await view.move('d', 200, 0);
    await workerOf(view).terminate();
    await view.act({ type: 'drop', version: view.version });
    assert.deepEqual(view.places, before);
    await view.drag('d', 200, 0);
    assert.deepEqual([view.places.c, Math.round(view.places.d[0] - before.d[0])], [before.c, 200]);
  });

  it('ends on the right picture after 500 quick edits, and holds nothing more for them', async () => {
    const uri = createFile('g.dot', 'digraph { a -> n0 }');
    const editor = await vscode.window.showTextDocument(uri);
    const view = await TestView.open(uri);
    for (let i = 0; i < 500; i++) await replaceText(editor.document.uri, `n${i} }`, `n${i + 1} }`);
    await view.shows('a n500');
    await until(() => assert.equal(view.session['engine']['pending'].size, 0));
    assert.equal(view.state.canUndo, false);
  });

  it('arranges, stores and exports a drawing of several megabytes', async () => {
    const id = 'c'.repeat(1_200_000);
    const uri = createFile('g.dot', `digraph { a -> b; ${id} [label=c] }`);
    const view = await TestView.open(uri);
    await view.drag('b', -200, 0);
    await view.send({ type: 'export', format: 'json' });
    const exported = JSON.parse(fs.readFileSync(beside(uri, 'g.drawing.json').fsPath, 'utf8'));
    const again = await view.reopen();
    assert.deepEqual(
      [again.state.notice, again.places.b, exported.nodes[1].x],
      [undefined, view.places.b, view.places.b[0]],
    );
  });

  it('ends the worker when the last preview of a file closes', async () => {
    const uri = createFile('g.dot');
    const [first, second] = [await TestView.open(uri), await TestView.open(uri)];
    const worker = workerOf(first);
    first.close();
    await second.drag('c', -200, 0);
    assert.equal(workerOf(second), worker);
    second.close();
    await until(() => assert.equal(worker.threadId, -1));
  });
});
