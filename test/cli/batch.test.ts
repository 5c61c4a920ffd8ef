import assert from 'node:assert/strict';
import { lstatSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { arrangementOf } from '../../src/editing/arrangement';
import { writeSidecar } from '../../src/formats/sidecar';
import { EXPORT_FORMATS } from '../../src/protocol/export';
import { edit } from '../editing/support';
import { until } from '../vscode/until';
import { command, start, useFolder } from './support';

const NODE_LINK = '{"nodes": [{"id": "fromJson"}], "links": []}';

describe('the command with many inputs', () => {
  const { file, path, names, read } = useFolder();

  it('writes each export beside its source, and lists them', async () => {
    const { status, output } = await command(file('a.dot'), file('deep/b.gv'), path('a.dot'));
    assert.deepEqual([status, output], [0, `${path('a.svg')}\n${path('deep/b.svg')}\n`]);
  });

  it('exports the graphs of a folder, and nothing else in it', async () => {
    for (const name of ['a.dot', 'sub/b.gv', '.git/c.dot', 'node_modules/d.dot', 'a.drawing.dot'])
      file(`in/${name}`);
    file('in/package.json', '{"name": "x"}');
    file('in/b.json.layout.json', NODE_LINK);
    await command(path('in/a.dot'), '-o', path('in/drawn.json'));
    const { status, errors } = await command(path('in'), '--out-dir', path('out'));
    assert.deepEqual([status, errors, names('out')], [0, [], ['a.svg', 'sub/b.svg']]);
  });

  it('gives namesakes different names, also when only one is exported', async () => {
    file('a.json', NODE_LINK);
    file('package.json', '{}');
    await command(file('a.dot'), file('package.dot'), '--out-dir', path('out'));
    assert.deepEqual(names('out'), ['a.dot.svg', 'package.svg']);
    await command(path(), '--out-dir', path('out'));
    assert.match(read('out/a.json.svg'), /fromJson/);
  });

  it('lets no export of a run replace another', async () => {
    const inputs = [file('x/a.dot', 'graph { first }'), file('y/a.dot', 'graph { second }')];
    const { status, errors } = await command(...inputs, '--out-dir', path('out'), '--force');
    assert.deepEqual([status, names('out')], [1, ['a.svg']]);
    assert.match(errors[0], /would get this name/);
    assert.match(read('out/a.svg'), /first/);
  });

  it('goes on after a bad file, and exits with 1', async () => {
    const { status, errors } = await command(
      file('a.dot', 'graph {\n -- }'),
      path('gone.dot'),
      file('b.dot'),
    );
    assert.deepEqual([status, errors.length, names()], [1, 2, ['a.dot', 'b.dot', 'b.svg']]);
    assert.ok(errors[0].startsWith(`${path('a.dot')}:2:2: `), errors[0]);
  });

  it('says so when there is nothing to export', async () => {
    const { status, errors } = await command(path());
    assert.deepEqual([status, errors], [1, [`${path()}:1:1: It holds no graph.`]]);
  });

  for (const format of EXPORT_FORMATS) {
    it(`replaces its own ${format} export, but not one that was changed`, async () => {
      const exportAs = async (text: string, ...more: string[]) => {
        file('g.dot', text);
        const { status } = await command(path(), '--format', format, ...more);
        const [name, ...others] = names().filter((each) => each !== 'g.dot');
        assert.deepEqual(others, []);
        return { status, name, content: read(name) };
      };
      const [first, second] = [await exportAs('graph { a }'), await exportAs('graph { b -- c }')];
      assert.deepEqual([first.status, second.status], [0, 0]);
      assert.notEqual(second.content, first.content);
      file(first.name, Buffer.from(`${second.content} `, 'latin1'));
      assert.deepEqual(await exportAs('graph { a }'), {
        ...second,
        status: 1,
        content: `${second.content} `,
      });
      assert.deepEqual(await exportAs('graph { a }', '--force'), first);
    });
  }

  it('reads its sealed exports back', async () => {
    for (const format of ['json', 'dot', 'graphml']) {
      await command(file('g.dot'), '--out-dir', path(), '--format', format);
      const { errors, output } = await command(path(`g.drawing.${format}`));
      assert.deepEqual([errors, output.match(/<text/g)?.length], [[], 2]);
    }
  });

  it('replaces no input even by force, and writes through no link', async () => {
    const inputs = [file('a.dot'), file('a.drawing.dot', 'graph { mine }'), file('b.dot'), file('c.dot')];
    symlinkSync(path('a.dot'), path('b.drawing.dot'));
    symlinkSync(file('notes.txt', 'notes'), path('c.drawing.dot'));
    const { status, errors } = await command(...inputs, '--format', 'dot', '--force');
    assert.deepEqual([status, errors.filter((line) => /is an input/.test(line)).length], [1, 2]);
    assert.deepEqual(['a.dot', 'a.drawing.dot', 'notes.txt'].map(read), [
      'digraph { a -> b }',
      'graph { mine }',
      'notes',
    ]);
    assert.ok(lstatSync(path('c.drawing.dot')).isFile());
  });
});

describe('the command with --watch', () => {
  let stop: () => Promise<number>;
  afterEach(async () => assert.equal(await stop(), 0));
  const { file, path, read } = useFolder();

  function watch(...args: string[]) {
    const control = new AbortController();
    const { said, status } = start([...args, '--watch'], { signal: control.signal });
    stop = () => (control.abort(), status);
    return said;
  }

  it('follows saves by renaming, survives faults, and takes up the sidecar and the constraints', async () => {
    const text = 'digraph { a -> b }';
    const said = watch(file('g.dot', 'digraph { a -> }'), '-o', path('out.json'));
    const nodes = () => JSON.parse(read('out.json')).nodes;
    await until(() => assert.match(said.errors.join('\n'), /g\.dot:1:16: [^]*Watching/));
    rmSync(path('g.dot'));
    renameSync(file('g.dot~', text), path('g.dot'));
    await until(() => assert.equal(nodes().length, 2));
    const { editor } = edit(text);
    editor.moveNode('b', 300, 200);
    editor.drop();
    file('g.dot.layout.json', writeSidecar(arrangementOf(editor.drawing())));
    await until(() => assert.equal(nodes()[1].x, 300));
    file('g.constraints.json', '{');
    await until(() => assert.match(said.errors.join('\n'), /without its constraints/));
  });

  it('takes up a new file in a folder, and exports neither the others again nor its own exports', async () => {
    file('a.dot');
    const said = watch(path(), '--format', 'dot');
    await until(() => assert.match(said.errors[0], /Watching/));
    file('new/b.dot');
    await until(() => assert.match(read('new/b.drawing.dot'), /pos=/));
    assert.equal(said.output, `${path('a.drawing.dot')}\n${path('new/b.drawing.dot')}\n`);
  });
});
