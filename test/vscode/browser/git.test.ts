import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { readSidecar } from '../../../src/formats/sidecar';
import { until } from '../until';
import { Panel } from './panel';
import { closeEditors, code, openPreview } from './shared';

const TEXT = 'digraph {\n  a -> b\n  a -> c\n  b -> d\n  c -> d\n  c -> e\n}\n';
const IDENTITY = [
  '-c',
  'user.name=Test',
  '-c',
  'user.email=test@example.invalid',
  '-c',
  'commit.gpgsign=false',
];

const git = (...args: string[]) =>
  execFileSync('git', [...IDENTITY, ...args], { cwd: code.workspace, encoding: 'utf8', stdio: 'pipe' });
const merge = (branch: string) =>
  spawnSync('git', [...IDENTITY, 'merge', '--no-edit', branch], { cwd: code.workspace }).status;
const sidecarOf = (name: string) => code.read(`${name}.layout.json`);
const nodeIn = (text: string, id: string) => readSidecar(text).nodes.find((node) => node.id === id)!;

function commit(name: string, ...more: string[]) {
  git('add', '--force', name, `${name}.layout.json`, ...more);
  git('commit', '-m', `Change ${name}`);
}

async function drag(panel: Panel, id: string, dx: number, dy: number) {
  const read = () => (fs.existsSync(code.path(`${panel.name}.layout.json`)) ? sidecarOf(panel.name) : '');
  const before = read();
  await panel.dragBy(id, dx, dy);
  await until(() => assert.notEqual(read(), before));
  return sidecarOf(panel.name);
}

/** Leaves `main` checked out, one commit from the base, and the branch of the file's name one commit from it too. */
async function branchOut(name: string, theirDrags: string[], ourDrags: string[]) {
  const panel = await openPreview(name, TEXT);
  await drag(panel, 'a', 0, -30);
  commit(name);
  const home = await panel.box('e');
  git('checkout', '-b', name);
  for (const id of theirDrags) await drag(panel, id, 90, 30);
  code.write(name, TEXT.replace('c -> e\n', 'c -> e\n  e -> theirs\n'));
  await panel.node('theirs').waitFor();
  commit(name);
  git('checkout', 'main');
  await panel.expectNodes(['a', 'b', 'c', 'd', 'e']);
  await until(async () => assert.ok((await panel.box('e')).x < home.x + 45));
  await panel.settled();
  for (const id of ourDrags) await drag(panel, id, -70, 20);
  code.write(name, TEXT.replace('a -> b\n', 'b -> ours\n  a -> b\n'));
  await panel.node('ours').waitFor();
  commit(name);
  const [ours, theirs] = ['main', name].map((ref) => git('show', `refs/heads/${ref}:${name}.layout.json`));
  return { panel, ours, theirs };
}

async function showView(title: string) {
  await code.runCommand(title);
  await code.page.locator('.part.sidebar').waitFor();
}

const modifiedRow = (name: string) => code.page.locator(`.scm-view [aria-label^="${name}, Modified"]`);
const showSourceControl = () => code.page.keyboard.press('Control+Shift+G');

async function chooseFromMenu(row: ReturnType<typeof code.page.locator>, item: string) {
  await until(async () => {
    await code.page.keyboard.press('Escape');
    await row.click({ button: 'right', timeout: 5000 });
    await code.page.getByRole('menuitem', { name: item }).hover({ timeout: 3000 });
  });
  await code.page.keyboard.press('Enter');
}

const tab = (title: string | RegExp) =>
  code.page.locator('.tab.active .label-name', { hasText: title }).waitFor();
const listed = () => code.preview().locator('.change .name').allTextContents();

describe('in a git repository', () => {
  before(async () => {
    git('init', '-b', 'main');
    // The files of other tests would push ours out of the rows that Source Control shows.
    fs.mkdirSync(code.path('.git/info'), { recursive: true });
    code.write('.git/info/exclude', '*\n');
    git('commit', '--allow-empty', '-m', 'Start');
    await code.page.locator('.statusbar-item', { hasText: 'main' }).first().waitFor();
  });

  afterEach(async () => {
    if (await code.page.locator('.part.sidebar').isVisible())
      await code.runCommand('View: Toggle Primary Side Bar Visibility');
  });

  after(() => fs.rmSync(code.path('.git'), { recursive: true, maxRetries: 5 }));

  it('merges drags of different nodes without a driver, and shows both', async () => {
    const { panel, ours, theirs } = await branchOut('plain.dot', ['e'], ['b']);
    assert.match(git('diff', '--numstat', 'HEAD^', '--', 'plain.dot.layout.json'), /^1\t0\t/);
    assert.equal(merge('refs/heads/plain.dot'), 0);
    await panel.expectNodes(['a', 'b', 'c', 'd', 'e', 'ours', 'theirs']);
    const merged = sidecarOf('plain.dot');
    assert.equal(nodeIn(merged, 'b').x, nodeIn(ours, 'b').x);
    assert.equal(nodeIn(merged, 'e').x, nodeIn(theirs, 'e').x);
    const wanted = nodeIn(theirs, 'e').x - nodeIn(ours, 'b').x;
    await until(async () => {
      const apart = ((await panel.box('e')).x - (await panel.box('b')).x) / (await panel.camera()).scale;
      assert.ok(Math.abs(apart - wanted) < 10, `${apart} is not ${wanted}`);
    });
    assert.equal(git('status', '--porcelain', '--', 'plain.dot*'), '');
  });

  it('offers Merge, Ours and Theirs for a conflict, writes nothing before, and undoes each', async () => {
    const { panel, ours, theirs } = await branchOut('both.dot', ['e', 'd'], ['b', 'd']);
    assert.equal(merge('refs/heads/both.dot'), 1);
    const conflict = sidecarOf('both.dot');
    assert.match(conflict, /^<{7}/m);
    const results: string[] = [];
    for (const choice of ['Ours', 'Theirs', 'Merge']) {
      await panel.button(choice).waitFor();
      await panel.expectNodes(['a', 'b', 'c', 'd', 'e', 'ours', 'theirs']);
      assert.equal(sidecarOf('both.dot'), conflict);
      await panel.button(choice).click();
      await panel.button(choice).waitFor({ state: 'detached' });
      results.push(sidecarOf('both.dot'));
      await panel.press('Control+z');
    }
    assert.deepEqual(results.slice(0, 2), [ours, theirs]);
    assert.equal(nodeIn(results[2], 'b').x, nodeIn(ours, 'b').x);
    assert.equal(nodeIn(results[2], 'e').x, nodeIn(theirs, 'e').x);
    await panel.button('Merge').waitFor();
    await panel.press('Control+y');
    await until(() => assert.equal(sidecarOf('both.dot'), results[2]));
    commit('both.dot');
  });

  it('previews a revision with its own sidecar and image, and names it', async () => {
    const image = (fill: string) =>
      `<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20"><rect width="20" height="20" fill="${fill}"/></svg>`;
    code.write('icons/dot.svg', image('red'));
    const panel = await openPreview('old.dot', 'digraph {\n  a -> b\n  c [image="icons/dot.svg"]\n}\n');
    const stored = await drag(panel, 'b', 120, 40);
    commit('old.dot', 'icons');
    await closeEditors();
    code.write('old.dot', 'digraph {\n  a -> b -> z\n  c [image="icons/dot.svg"]\n}\n');
    code.write('icons/dot.svg', image('blue'));
    fs.rmSync(code.path('old.dot.layout.json'));
    await showSourceControl();
    await chooseFromMenu(modifiedRow('old.dot'), 'Open File (HEAD)');
    await tab('old.dot (HEAD)');
    await code.runCommand('Graphwright: Open Preview to the Side');
    await tab('Preview old.dot (HEAD)');
    const old = new Panel(code, 'old.dot');
    await old.expectNodes(['a', 'b', 'c']);
    const apart = ((await old.box('b')).x - (await old.box('a')).x) / (await old.camera()).scale;
    assert.ok(Math.abs(apart - (nodeIn(stored, 'b').x - nodeIn(stored, 'a').x)) < 2);
    const data = await old.node('c').locator('image').getAttribute('href');
    assert.equal(Buffer.from(data!.split(',')[1], 'base64').toString(), image('red'));
  });

  describe('Show Graph Changes', () => {
    const CHANGED = TEXT.replace('c -> e', 'd -> f\n  b [label=Bee]');
    const NAMES = ['Bee', 'f', 'e', 'd → f', 'c → e'];
    const expectList = () => until(async () => assert.deepEqual(await listed(), NAMES));

    before(async () => {
      await drag(await openPreview('seen.dot', TEXT), 'e', 60, 20);
      commit('seen.dot');
      await closeEditors();
      code.write('seen.dot', CHANGED);
    });

    it('opens from Source Control, steps through the list, and switches sides in one layout', async () => {
      await showSourceControl();
      await chooseFromMenu(modifiedRow('seen.dot'), 'Show Graph Changes');
      await tab('Changes seen.dot (HEAD → Working Tree)');
      await expectList();
      const view = new Panel(code, 'seen.dot');
      await view.expectNodes(['a', 'b', 'c', 'd', 'e', 'f']);
      await view.button('Next Change').click();
      await view.frame.locator('.change[aria-current]', { hasText: 'label: b → Bee' }).waitFor();
      const place = await view.box('d');
      await view.button('Before').click();
      await view.expectNodes(['a', 'b', 'c', 'd', 'e']);
      assert.equal(await view.node('b').textContent(), 'b');
      await view.expectAt('d', place);
      await view.press('a');
      await view.expectNodes(['a', 'b', 'c', 'd', 'f']);
      await view.expectAt('d', place);
      code.write('seen.dot', CHANGED.replace('}', 'g\n}'));
      await until(async () => assert.ok((await listed()).includes('g')));
      code.write('seen.dot', CHANGED);
    });

    it('opens from a diff editor', async () => {
      await code.openFile('seen.dot');
      await code.runCommand('Git: Open Changes');
      await code.page.locator('.editor-actions [aria-label^="Show Graph Changes"]').click();
      await expectList();
    });

    it('opens from the timeline', async () => {
      git('commit', '-m', 'Rename b', 'seen.dot');
      await code.openFile('seen.dot');
      await showView('Explorer: Focus on Timeline View');
      await chooseFromMenu(
        code.page.locator('.monaco-list-row', { hasText: 'Rename b' }),
        'Show Graph Changes',
      );
      await tab(/Changes seen\.dot \([\da-f]{7}\^? → [\da-f]{7}\)/);
      await expectList();
    });

    it('opens for two files that are selected', async () => {
      code.write('0-first.dot', TEXT);
      code.write('0-second.dot', CHANGED);
      await code.openFile('0-first.dot');
      await showView('File: Reveal Active File in Explorer View');
      const row = (name: string) =>
        code.page.locator('.explorer-folders-view .monaco-list-row', { hasText: name });
      await until(async () => {
        await row('0-first.dot').click();
        await row('0-second.dot').click({ modifiers: ['Control'] });
        await row('0-second.dot').click({ button: 'right' });
        await code.page.getByRole('menuitem', { name: 'Show Graph Changes' }).hover({ timeout: 3000 });
      });
      await code.page.keyboard.press('Enter');
      await tab('Changes 0-first.dot → 0-second.dot');
      await expectList();
    });
  });
});
