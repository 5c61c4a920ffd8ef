import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { devNull } from 'node:os';
import { join } from 'node:path';
import { branches } from '../../bench/suites/merging';
import { readGraphText } from '../../src/formats/read';
import { readSidecar } from '../../src/formats/sidecar';
import type { Drawing } from '../../src/model/drawing';
import { EXPORT_FORMATS } from '../../src/protocol/export';
import { assertValid, nodeOf } from '../editing/support';
import { command, useFolder } from './support';

const OLD = `digraph { subgraph cluster_a { label=Old; a -> b [label=calls] } subgraph cluster_b { gone }
  b -> c; b -> c [color=red]; c -> gone; d [pos="1,2"] }`;
const NEW = `digraph { subgraph cluster_a { label=New; a -> b [label=asks]; d } b -> c [color=red]; c -> fresh }`;

describe('graphwright diff', () => {
  const { file, path, read } = useFolder();
  const diff = async (old: string, now: string, extension = 'dot') => {
    const result = await command(
      'diff',
      file(`old.${extension}`, old),
      file(`new.${extension}`, now),
      '--format',
      'json',
    );
    const drawing = JSON.parse(result.output) as Drawing;
    assertValid(drawing);
    const marks = [
      ...drawing.nodes.flatMap(({ id, change }) => (change ? `${id} ${change}` : [])),
      ...drawing.edges.flatMap(({ source, target, change }) =>
        change ? `${source}>${target} ${change}` : [],
      ),
    ];
    return { ...result, drawing, marks: marks.sort() };
  };

  it('marks what was added, removed and changed, by sign and line too', async () => {
    const { marks, drawing, errors, status } = await diff(OLD, NEW);
    assert.deepEqual(marks, [
      'a>b changed',
      'b>c removed',
      'c>fresh added',
      'c>gone removed',
      'cluster_a changed',
      'cluster_b removed',
      'd changed',
      'fresh added',
      'gone removed',
    ]);
    const looks = ['fresh', 'gone', 'd'].map((id) => nodeOf(drawing, id));
    assert.deepEqual(
      looks.map(({ outsideLabel, look }) => [outsideLabel?.text, look?.dash]),
      [
        ['+', undefined],
        ['−', 'dashed'],
        ['~', 'dotted'],
      ],
    );
    assert.deepEqual([status, errors], [0, [`${path('new.dot')}: 2 added, 4 removed, 3 changed.`]]);
  });

  it('finds no change in order, positions, turned undirected edges or renumbered edges', async () => {
    assert.deepEqual(
      (await diff('graph { a -- b; c [pos="1,2"] }', 'graph { c [pos="5,5"]; b -- a }')).marks,
      [],
    );
    const graphml = (id: string) =>
      `<graphml><graph edgedefault="directed"><node id="a"/><node id="b"/><edge id="${id}" source="a" target="b"/></graph></graphml>`;
    assert.deepEqual((await diff(graphml('e0'), graphml('e1'), 'graphml')).marks, []);
  });

  it('sees a change of data that is not drawn', async () => {
    const json = (team: string) => JSON.stringify({ nodes: [{ id: 'a', team }, { id: 'b' }], links: [] });
    assert.deepEqual((await diff(json('red'), json('blue'), 'json')).marks, ['a changed']);
  });

  it('follows the hand arrangement', async () => {
    const nodes = [0, 1].map((i) => ({
      id: 'ab'[i],
      x: 900 * i,
      y: 90 * i,
      width: 54,
      height: 36,
      placed: true,
    }));
    file(
      'new.dot.layout.json',
      JSON.stringify({ format: 'graphwright-layout', version: 2, style: 'layered', nodes }),
    );
    const { drawing } = await diff('digraph { a -> b -> c }', 'digraph { a -> b }');
    assert.ok(nodeOf(drawing, 'b').x - nodeOf(drawing, 'a').x > 850);
  });

  it('writes every format, and DOT and GraphML say what changed', async () => {
    for (const format of EXPORT_FORMATS) {
      const { status } = await command(
        'diff',
        file('a.dot', OLD),
        file('b.dot', NEW),
        '-o',
        path(`out.${format}`),
      );
      assert.equal(status, 0, format);
    }
    for (const name of ['out.dot', 'out.graphml']) {
      const gone = readGraphText(Buffer.from(read(name), 'latin1').toString(), name).nodes.find(
        ({ id }) => id === 'gone',
      )!;
      assert.deepEqual([gone.attributes.get('change'), gone.look.dash], ['removed', 'dashed']);
    }
  });

  it('takes a missing side, names a bad one, and never replaces an input', async () => {
    assert.match((await command('diff', devNull, file('a.dot'))).errors[0], /3 added/);
    const bad = await command('diff', file('bad.dot', 'digraph {\n a -> }'), path('a.dot'));
    assert.deepEqual([bad.status, bad.errors[0].startsWith(`${path('bad.dot')}:2:`)], [1, true]);
    assert.equal((await command('diff', path('a.dot'), file('b.dot'), '-o', path('b.dot'))).status, 2);
  });
});

describe('graphwright merge', () => {
  const { file, path, read } = useFolder();

  it('serves git as a merge driver, for a sidecar that both branches created', () => {
    const { sidecars, dragged } = branches(2, 30, 'drag, then type');
    const git = (...args: string[]) => {
      const identity = [
        '-c',
        'user.name=Test',
        '-c',
        'user.email=test@example.invalid',
        '-c',
        'commit.gpgsign=false',
      ];
      const { status, stderr } = spawnSync('git', [...identity, ...args], { cwd: path(), encoding: 'utf8' });
      assert.equal(status, 0, stderr);
    };
    const commit = (name: string, text: string) => [
      file(name, text),
      git('add', '.'),
      git('commit', '-m', name),
    ];
    const program = [
      process.execPath,
      '-r',
      require.resolve('tsx/cjs'),
      join(__dirname, '../../src/cli/main.ts'),
    ];
    git('init', '-b', 'main');
    git('config', 'merge.graphwright.driver', `'${program.join("' '")}' merge %O %A %B`);
    commit('.gitattributes', '*.layout.json merge=graphwright\n');
    git('checkout', '-b', 'other');
    commit('g.dot.layout.json', sidecars.theirs);
    git('checkout', 'main');
    commit('g.dot.layout.json', sidecars.ours);
    git('merge', '--no-edit', 'other');
    for (const side of ['ours', 'theirs'] as const) {
      const placeIn = (text: string) => readSidecar(text).nodes.find(({ id }) => id === dragged[side])!.x;
      assert.equal(placeIn(read('g.dot.layout.json')), placeIn(sidecars[side]));
    }
  });

  it('leaves OURS alone and fails if a side cannot be read', async () => {
    const ours = '{"format": "graphwright-layout", "version": 1, "style": "keep", "nodes": []}';
    const { status, errors } = await command('merge', file('o', ''), file('a', ours), file('b', '{\n?'));
    assert.deepEqual([status, read('a'), errors[0].startsWith(`${path('b')}:2:1: `)], [1, ours, true]);
    assert.equal((await command('merge', path('a'))).status, 2);
  });
});

describe('--check', () => {
  const { file, path, read, names } = useFolder();

  for (const format of EXPORT_FORMATS) {
    it(`passes for a fresh ${format} export, and fails for one that is missing or stale`, async () => {
      const check = async () => (await command(path(), '--format', format, '--check')).status;
      file('g.dot');
      assert.deepEqual([await check(), names()], [1, ['g.dot']]);
      await command(path(), '--format', format);
      assert.equal(await check(), 0);
      file('g.dot', 'digraph { a -> c }');
      const before = names().map(read);
      assert.deepEqual([await check(), names().map(read)], [1, before]);
    });
  }

  it('checks the file that -o names, or the one beside a single input', async () => {
    const alone = await command(file('g.dot'), '--check');
    assert.deepEqual([alone.status, alone.output], [0, '']);
    await command(path('g.dot'), '-o', path('g.svg'));
    assert.equal((await command(path('g.dot'), '-o', path('g.svg'), '--check')).status, 0);
    const { status, errors } = await command(file('g.dot', 'graph { z }'), '--check');
    assert.deepEqual(
      [status, errors],
      [1, [`${path('g.svg')}:1:1: It is out of date. Export ${path('g.dot')} again.`]],
    );
  });

  it('fails for a bad graph, and for a sidecar with conflict markers', async () => {
    assert.equal((await command(file('bad.dot', 'digraph {'), '--check')).status, 1);
    file('g.dot.layout.json', '{\n<<<<<<< HEAD\n');
    const { status, errors } = await command(file('g.dot'), '--check');
    assert.deepEqual([status, errors[0].startsWith(`${path('g.dot.layout.json')}:2:1: `)], [1, true]);
  });
});
