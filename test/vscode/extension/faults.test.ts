import assert from 'node:assert/strict';
import fs from 'node:fs';
import type { Worker } from 'node:worker_threads';
import * as vscode from 'vscode';
import { decode } from '../../../src/protocol/encoded';
import type { HostToView } from '../../../src/protocol/view';
import { until } from '../until';
import { collectGarbage, heldByHost, heldByWorker } from './memory';
import { beside, createFile, replaceText, run, sessionOf, tangle, TestView } from './rig';

function workerOf(view: TestView): Worker {
  return view.session['model'].worker['thread']!;
}

/** Resolves within the very message, so that the test acts before the work can end. */
function messageArrives(view: TestView, isAwaited: (message: HostToView) => boolean): Promise<HostToView> {
  const post = view.post.bind(view);
  return new Promise((resolve) => {
    view.post = (message) => {
      post(message);
      if (isAwaited(message)) resolve(message);
    };
  });
}

function draftArrives(view: TestView): Promise<HostToView> {
  return messageArrives(view, (message) => message.type === 'sketch');
}

function drafts(view: TestView): boolean[] {
  return view.messages.flatMap(({ type }) =>
    type === 'drawing' || type === 'sketch' ? type === 'sketch' : [],
  );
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

  it('shows a keystroke in a large graph as a small revision, which is then laid out', async () => {
    const uri = createFile('g.dot', tangle(400));
    const view = await TestView.open(uri);
    const arrives = messageArrives(view, ({ type }) => type === 'revision');
    await replaceText(uri, '}', 'n7 -> added }');
    const message = await arrives;
    assert.ok(message.type === 'revision' && message.revision.length < 20_000);
    assert.ok(decode(message.revision).nodes.some(({ id }) => id === 'added'));
    // What it showed stays when the next keystroke breaks the text.
    await replaceText(uri, '}', '[ }');
    await until(() => assert.deepEqual([view.status.kind, view.node('added').id], ['error', 'added']));
    assert.equal(view.drawing.style, 'layered');
  });

  it('ends on the right picture after 500 quick edits, with flat memory', async () => {
    const padding = `tooltip="${'x'.repeat(100_000)}"`;
    const uri = createFile('g.dot', `digraph {\na [${padding}]\na -> n0 }`);
    await vscode.window.showTextDocument(uri);
    const view = await TestView.open(uri);
    let last = 0;
    const heldAfter = async (edits: number) => {
      for (const end = last + edits; last < end; last++) {
        await replaceText(uri, `n${last} }`, `n${last + 1} }`);
        if (last % 3 === 0) await view.settled();
      }
      await view.shows(`a n${last}`);
      view.messages.length = 0;
      // Shared memory is free only once the worker has collected its garbage too.
      return { worker: await heldByWorker(workerOf(view)), host: await heldByHost() };
    };
    const [before, after] = [await heldAfter(20), await heldAfter(500)];
    // To keep the text or the drawing of every third edit would take 16 MB.
    assert.ok(after.host - before.host < 6e6, `the host grew by ${after.host - before.host}`);
    assert.ok(after.worker - before.worker < 2e6, `the worker grew by ${after.worker - before.worker}`);
    await until(() => assert.equal(view.session['model'].worker['pending'].size, 0));
    assert.equal(view.state.canUndo, false);
  });

  it('frees all that a preview held when it is closed', async () => {
    const uri = createFile('g.dot', tangle(400));
    await vscode.window.showTextDocument(uri);
    await run('graphwright.showPreviewToSide', uri);
    const watch = async () => {
      const session = sessionOf(uri);
      const { picture } = await session.finishedPicture();
      const held = [session, session['model'].worker['thread']!, picture!.drawing, picture!.source.bytes];
      return held.map((each) => new WeakRef(each));
    };
    const references = await watch();
    await run('workbench.action.closeAllEditors');
    await until(() => {
      collectGarbage();
      assert.deepEqual(
        references.map((reference) => reference.deref() !== undefined),
        [false, false, false, false],
      );
    });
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
