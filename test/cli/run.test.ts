import assert from 'node:assert/strict';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { run } from '../../src/cli/run';
import { arrangementOf } from '../../src/editing/arrangement';
import { writeSidecar } from '../../src/formats/sidecar';
import { edit, nodeOf } from '../editing/support';

describe('the command', () => {
  let folder: string;
  beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'graphwright-'))));
  afterEach(() => rmSync(folder, { recursive: true }));

  function file(name: string, text: string) {
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  }

  async function command(...args: string[]) {
    let output = '';
    const errors: string[] = [];
    const status = await run(args, {
      write: (data) => (output += Buffer.from(data).toString()),
      tell: (line) => errors.push(line),
    });
    return { status, output, errors };
  }

  it('writes SVG to standard output, and nothing to disk', async () => {
    const { status, output, errors } = await command(file('g.dot', 'digraph { a -> "<b>" }'));
    assert.deepEqual([status, errors, readdirSync(folder)], [0, [], ['g.dot']]);
    assert.match(output, /<svg[^]*&lt;b&gt;/);
  });

  it("takes the format from the output's name, and the style from its flags", async () => {
    await command(
      file('g.dot', 'digraph { a -> b }'),
      '-o',
      join(folder, 'out.JSON'),
      '--style',
      'stress',
      '--edges',
      'straight',
    );
    const { format, style, edgeStyle } = JSON.parse(readFileSync(join(folder, 'out.JSON'), 'utf8'));
    assert.deepEqual([format, style, edgeStyle], ['graphwright-drawing', 'stress', 'straight']);
  });

  it('exits with 1 and the place of a fault', async () => {
    const path = file('bad.dot', 'digraph {\n  a -> ;\n}');
    const { status, output, errors } = await command(path);
    assert.deepEqual([status, output], [1, '']);
    assert.ok(errors[0].startsWith(`${path}:2:8: `), errors[0]);
    assert.match((await command(join(folder, 'none.dot'))).errors[0], /none\.dot:1:1: There is no such file/);
  });

  it('exits with 2 for wrong usage, and never replaces its input', async () => {
    const path = file('g.json', '{"nodes":[{"id":"a"}],"links":[]}');
    const wrong = [
      [],
      [path, '--style', 'pretty'],
      [path, '--seed', 'x'],
      [path, '--what'],
      [path, '-o', 'x.bmp'],
      [path, '-o', path],
    ];
    for (const args of wrong) assert.equal((await command(...args)).status, 2, args.join(' '));
  });

  it('honours the sidecar, and draws without one that is damaged', async () => {
    const text = 'digraph { a -> b }';
    const path = file('g.dot', text);
    const { editor } = edit(text);
    editor.moveNode('b', 300, 200);
    editor.drop();
    file('g.dot.layout.json', writeSidecar(arrangementOf(editor.drawing())));
    const xOfB = async (...args: string[]) =>
      nodeOf(JSON.parse((await command(path, '--format', 'json', ...args)).output), 'b').x;
    assert.equal(await xOfB(), 300);
    assert.equal(await xOfB('--no-sidecar'), 35);
    file('g.dot.layout.json', '{');
    assert.equal(await xOfB(), 35);
    assert.match((await command(path)).errors[0], /g\.dot\.layout\.json:1:2: warning: .* Drawing without it/);
  });
});
