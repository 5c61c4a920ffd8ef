import assert from 'node:assert/strict';
import fs from 'node:fs';
import * as vscode from 'vscode';
import { until } from '../until';
import { beside, CHAIN, createFile, filesBeside, rename, replaceText, sidecarPath, TestView } from './rig';

async function arranged(uri: vscode.Uri): Promise<TestView> {
  const view = await TestView.open(uri);
  await view.drag('c', -200, 50);
  return view;
}

/** A folder in which nothing can be written, even by root. It holds g.dot. */
function readOnlyFolder(): vscode.Disposable {
  const stat = ({ path }: vscode.Uri): vscode.FileStat => {
    if (path !== '/g.dot') throw vscode.FileSystemError.FileNotFound();
    return { type: vscode.FileType.File, ctime: 0, mtime: 0, size: CHAIN.length };
  };
  const deny = (): never => {
    throw vscode.FileSystemError.NoPermissions();
  };
  return vscode.workspace.registerFileSystemProvider('locked', {
    onDidChangeFile: new vscode.EventEmitter<vscode.FileChangeEvent[]>().event,
    watch: () => new vscode.Disposable(() => undefined),
    stat,
    readFile: (uri) => stat(uri) && Buffer.from(CHAIN),
    readDirectory: () => [['g.dot', vscode.FileType.File]],
    createDirectory: deny,
    writeFile: deny,
    delete: deny,
    rename: deny,
  });
}

describe('the sidecar', () => {
  it('brings the arrangement back on reopening', async () => {
    const view = await arranged(createFile('g.dot'));
    const again = await view.reopen();
    assert.deepEqual([again.places, again.drawing.edges], [view.places, view.drawing.edges]);
  });

  it('is written for a drop just before the preview closes', async () => {
    const uri = createFile('g.dot');
    const view = await TestView.open(uri);
    await view.move('c', -200, 0);
    void view.send({ type: 'drop', version: view.version });
    view.close();
    await until(() => assert.deepEqual(filesBeside(uri), ['g.dot', 'g.dot.layout.json']));
  });

  it('is left alone by typing, and catches up when the text is saved', async () => {
    const uri = createFile('g.dot');
    const view = await arranged(uri);
    const before = fs.readFileSync(sidecarPath(uri), 'utf8');
    await replaceText(uri, '}', 'c -> e }');
    await view.shows('a b c d e');
    const document = await replaceText(uri, '}', '; e -> f }');
    await view.shows('a b c d e f');
    assert.equal(fs.readFileSync(sidecarPath(uri), 'utf8'), before);
    await document.save();
    await until(() => assert.match(fs.readFileSync(sidecarPath(uri), 'utf8'), /"id":"e"/));
    // The last name may be half typed.
    assert.doesNotMatch(fs.readFileSync(sidecarPath(uri), 'utf8'), /"id":"f"/);
  });

  it('is picked up when it changes or goes on disk, which can be undone', async () => {
    const [uri, other] = [createFile('g.dot'), createFile('g.dot')];
    const [view, theirs] = [await arranged(uri), await TestView.open(other)];
    const fresh = theirs.places;
    await theirs.drag('d', 300, 0);
    fs.copyFileSync(sidecarPath(other), sidecarPath(uri));
    await until(() => assert.deepEqual(view.places, theirs.places));
    fs.rmSync(sidecarPath(uri));
    await until(() => assert.deepEqual([view.places, view.state.arranged], [fresh, false]));
    await view.act({ type: 'undo' });
    assert.deepEqual([view.places, fs.existsSync(sidecarPath(uri))], [theirs.places, true]);
  });

  it('gains a line for a second drag, and has its very bytes again after undo and after text is taken back', async () => {
    const uri = createFile('g.dot');
    const view = await arranged(uri);
    const read = () => fs.readFileSync(sidecarPath(uri), 'utf8');
    const first = read();
    await view.drag('a', 200, 0);
    const second = read();
    assert.equal(second.replace(/.*"edit":.*\n/, ''), first);
    for (const [old, text, nodes] of [
      ['}', 'c -> e }', 'a b c d e'],
      ['}', 'e -> f }', 'a b c d e f'],
      ['c -> e e -> f }', '}', 'a b c d'],
    ]) {
      await (await replaceText(uri, old, text)).save();
      await view.shows(nodes);
    }
    await view.session.finishedPicture();
    await until(() => assert.equal(read(), second));
    await view.act({ type: 'undo' });
    assert.equal(read(), first);
    await view.act({ type: 'redo' });
    assert.deepEqual([read(), (await view.reopen()).places], [second, view.places]);
  });

  it('is written at the next save if another program held it', async () => {
    const uri = createFile('g.dot');
    const view = await arranged(uri);
    const before = fs.readFileSync(sidecarPath(uri), 'utf8');
    const { rename } = fs.promises;
    fs.promises.rename = (from, to) =>
      to === sidecarPath(uri)
        ? Promise.reject(Object.assign(new Error(), { code: 'EPERM' }))
        : rename(from, to);
    await view.drag('a', 200, 0).finally(() => (fs.promises.rename = rename));
    assert.match(view.state.notice!, /could not be written/);
    assert.equal(fs.readFileSync(sidecarPath(uri), 'utf8'), before);
    await (await replaceText(uri, '}', ' }')).save();
    await until(() => assert.equal(view.state.notice, undefined));
    assert.notEqual(fs.readFileSync(sidecarPath(uri), 'utf8'), before);
  });

  it('resolves conflict markers without git, and keeps a drag that was made meanwhile', async () => {
    const [uri, other] = [createFile('g.dot'), createFile('g.dot')];
    const theirs = await TestView.open(other);
    await theirs.drag('d', 300, 0);
    const view = await arranged(uri);
    const [our, their] = [uri, other].map((each) => fs.readFileSync(sidecarPath(each), 'utf8'));
    const conflict = `<<<<<<< ours\n${our}=======\n${their}>>>>>>> theirs\n`;
    fs.writeFileSync(sidecarPath(uri), conflict);
    await until(() => assert.ok(view.state.hasConflict));
    await view.session.finishedPicture();
    await view.drag('a', 90, -40);
    assert.equal(fs.readFileSync(sidecarPath(uri), 'utf8'), conflict);
    await view.act({ type: 'resolveConflict', resolution: 'merge' });
    const { drawing, state } = await view.reopen();
    const placed = drawing.nodes.flatMap((node) => (node.placed ? node.id : []));
    assert.deepEqual([placed.sort(), state.notice], [['a', 'c', 'd'], undefined]);
  });

  const faults = {
    damaged: '{"format": "graphwright-layout", "version": 1, "nodes": [',
    unmerged: '{\n<<<<<<< ours\n=======\n>>>>>>> theirs\n}',
    newer: '{"format": "graphwright-layout", "version": 2}',
  };
  for (const [fault, content] of Object.entries(faults)) {
    it(`is never overwritten when it is ${fault}, and the arrangement is kept elsewhere`, async () => {
      const uri = createFile('g.dot');
      fs.writeFileSync(sidecarPath(uri), content);
      const view = await arranged(uri);
      assert.match(view.state.notice!, /g\.dot\.layout\.json is not used/);
      const again = await view.reopen();
      assert.deepEqual(again.places, view.places);
      await again.act({ type: 'resetLayout' });
      assert.equal(fs.readFileSync(sidecarPath(uri), 'utf8'), content);
    });
  }

  it('keeps the arrangement when a damaged one is deleted, but gives way to one that is repaired', async () => {
    const [uri, other] = [createFile('g.dot'), createFile('g.dot')];
    const theirs = await TestView.open(other);
    await theirs.drag('d', 300, 0);
    fs.writeFileSync(sidecarPath(uri), faults.unmerged);
    const view = await arranged(uri);
    fs.rmSync(sidecarPath(uri));
    const again = await view.reopen();
    assert.deepEqual(again.places, view.places);
    fs.copyFileSync(sidecarPath(other), sidecarPath(uri));
    await until(() => assert.deepEqual([again.places, again.state.notice], [theirs.places, undefined]));
  });

  it('is not overwritten when it was damaged a moment before a drop', async () => {
    const uri = createFile('g.dot');
    const view = await arranged(uri);
    await view.move('d', 200, 0);
    fs.writeFileSync(sidecarPath(uri), faults.unmerged);
    await view.act({ type: 'drop', version: view.version });
    await until(() => assert.match(view.state.notice!, /is not used/));
    assert.equal(fs.readFileSync(sidecarPath(uri), 'utf8'), faults.unmerged);
  });

  it('keeps the graphs of one file apart, and follows a rename with all of them', async () => {
    const uri = createFile('g.dot', CHAIN + CHAIN);
    const view = await arranged(uri);
    const first = view.places;
    await view.act({ type: 'chooseGraph', index: 1 });
    assert.equal(view.state.arranged, false);
    await view.drag('d', 300, 0);
    const second = view.places;
    await rename(uri, beside(uri, 'h.dot'));
    await until(() => assert.equal(view.state.fileName, 'h.dot'));
    const again = await view.reopen();
    assert.deepEqual(
      [again.places, filesBeside(uri)],
      [second, ['h.dot', 'h.dot.2.layout.json', 'h.dot.layout.json']],
    );
    await again.act({ type: 'chooseGraph', index: 0 });
    assert.deepEqual(again.places, first);
  });

  it('follows a rename of a file that has no preview', async () => {
    const uri = createFile('g.dot');
    (await arranged(uri)).close();
    await rename(uri, beside(uri, 'h.dot'));
    await until(() => assert.deepEqual(filesBeside(uri), ['h.dot', 'h.dot.layout.json']));
  });

  it('follows a rename from outside VS Code', async () => {
    const uri = createFile('g.dot');
    const view = await arranged(uri);
    const before = view.places;
    fs.renameSync(uri.fsPath, beside(uri, 'h.dot').fsPath);
    await until(() =>
      assert.deepEqual([view.state.fileName, filesBeside(uri)], ['h.dot', ['h.dot', 'h.dot.layout.json']]),
    );
    await view.shows('a b c d');
    assert.deepEqual(view.places, before);
  });

  it('follows a rename of the folder', async () => {
    const uri = createFile('g.dot');
    const view = await arranged(uri);
    const before = view.places;
    const moved = beside(uri, '../moved/g.dot');
    await rename(beside(uri, '.'), beside(moved, '.'));
    await until(() => assert.equal(view.state.uri, moved.toString()));
    await view.shows('a b c d');
    assert.deepEqual(view.places, before);
  });

  it('loses nothing in a read-only folder', async () => {
    const folder = readOnlyFolder();
    try {
      const view = await arranged(vscode.Uri.parse('locked:/g.dot'));
      assert.match(view.state.notice!, /could not be written/);
      assert.deepEqual((await view.reopen()).places, view.places);
    } finally {
      folder.dispose();
    }
  });

  it("keeps an untitled document's arrangement, and writes it when the document is saved", async () => {
    const uri = beside(createFile('other.txt'), 'new.dot');
    const document = await vscode.workspace.openTextDocument(uri.with({ scheme: 'untitled' }));
    await vscode.window.showTextDocument(document);
    await replaceText(document.uri, '', CHAIN);
    const view = await arranged(document.uri);
    const again = await view.reopen();
    assert.deepEqual([again.places, again.state.notice], [view.places, undefined]);
    await document.save();
    await until(() => assert.deepEqual(filesBeside(uri), ['new.dot', 'new.dot.layout.json', 'other.txt']));
    assert.deepEqual((await again.reopen()).places, view.places);
  });
});
