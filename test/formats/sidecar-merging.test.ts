import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { branches, drawn, HABITS, mergeInGit } from '../../bench/suites/merging';
import { arrangementOf } from '../../src/editing/arrangement';
import { startEditing, type Editor } from '../../src/editing/editor';
import { readSidecar, updateSidecar, writeSidecar } from '../../src/formats/sidecar';
import { sidesOfConflict } from '../../src/formats/sidecar-merging/markers';
import { mergeSidecars } from '../../src/formats/sidecar-merging/merge-files';
import { basisOf } from '../../src/layout/arranged/basis';
import type { Arrangement } from '../../src/model/arrangement';
import type { Graph } from '../../src/model/graph';
import { Random } from '../../src/model/random';
import { assertNear, assertValid, dot, nodeOf } from '../editing/support';

const fixture = (name: string) => readFileSync(join(__dirname, 'fixtures', name), 'utf8');
const LINES =
  'a -> b [label=first]; a -> c; b -> d; c -> d [label=last]; c -> e; subgraph cluster_x { e -> f }';
const GRAPH = dot(`digraph { ${LINES} }`);

function edited(graph: Graph, sidecar: string | undefined, work: (editor: Editor) => unknown) {
  const editor = startEditing(graph, drawn(graph, sidecar));
  work(editor);
  const arrangement = { ...arrangementOf(editor.drawing()), arranged: basisOf(graph) };
  return { arrangement, text: sidecar ? updateSidecar(sidecar, arrangement) : writeSidecar(arrangement) };
}

function dragged(graph: Graph, sidecar: string | undefined, id: string, x: number, y: number) {
  return edited(graph, sidecar, (editor) => [editor.moveNode(id, x, y), editor.drop()]).text;
}

const changed = (sidecar: string, change: (old: Arrangement) => Partial<Arrangement>) =>
  updateSidecar(sidecar, { ...readSidecar(sidecar), ...change(readSidecar(sidecar)) });
const withNode = (sidecar: string, id: string, fields: object) =>
  changed(sidecar, ({ nodes }) => ({
    nodes: nodes.map((node) => (node.id === id ? { ...node, ...fields } : node)),
  }));
const stored = (sidecar: string, id: string) => readSidecar(sidecar).nodes.find((node) => node.id === id)!;

describe('a sidecar that grows by edits', () => {
  let base: string;
  before(() => (base = dragged(GRAPH, undefined, 'a', 100, -20)));

  it('gains one line for a drag, and none for another drag of that node', () => {
    const once = dragged(GRAPH, base, 'b', -80, 90);
    const others = (text: string) => text.split('\n').filter((line) => !line.includes('"edit":'));
    for (const text of [once, dragged(GRAPH, once, 'b', -120, 60)]) {
      assert.deepEqual(others(text), base.split('\n'));
      assert.equal(text.split('\n').length, base.split('\n').length + 1);
    }
    assert.equal(updateSidecar(once, readSidecar(once)), once);
  });

  it('gives exactly the picture of the last edit, whatever came before, and stays bounded', () => {
    const random = new Random(3);
    let text = base;
    for (let step = 0; step < 40; step++) {
      const graph = dot(`digraph { ${LINES}; ${step % 3 ? `d -> new${step % 5}` : ''} }`);
      const result = edited(graph, text, (editor) => {
        editor.moveNode('abcdef'[random.below(6)], random.below(400), random.below(400));
        editor.drop();
      });
      text = result.text;
      assert.equal(writeSidecar(readSidecar(text)), writeSidecar(result.arrangement), `step ${step}`);
    }
    assert.ok(text.split('"edit":').length <= 12);
  });

  it('is written anew when the edits outgrow it, or the style changes', () => {
    const nodes = Array.from({ length: 400 }, (_, i) => ({
      id: `n${i}`,
      x: 99 * i,
      y: 0,
      width: 9,
      height: 9,
    }));
    let text = writeSidecar({ style: 'keep', nodes, edges: [] });
    const counts = [1, 2, 3, 4].map((step) => {
      const moved = nodes.map((node, i) => ({ ...node, y: step, placed: i <= step }));
      text = updateSidecar(text, { style: 'keep', nodes: moved, edges: [] });
      return text.split('"edit":').length - 1;
    });
    assert.deepEqual(counts, [1, 2, 3, 0]);
    assert.doesNotMatch(
      changed(dragged(GRAPH, base, 'b', 0, 90), () => ({ style: 'tree' })),
      /"edit"/,
    );
  });

  it('keeps the line ends of its checkout', () => {
    assert.doesNotMatch(dragged(GRAPH, base.replaceAll('\n', '\r\n'), 'b', 0, 90), /[^\r]\n/);
  });

  it('names the line of a damaged edit', () => {
    const text = dragged(GRAPH, base, 'b', -80, 90);
    const line = text.split('\n').findIndex((each) => each.includes('"edit":')) + 1;
    const broken = text.replace(/"ends":\[[^\]]*\]/, '"ends":7');
    assert.throws(() => readSidecar(broken), { line, message: /damaged/ });
  });

  it('opens as version 2 stored it, with the edits of two branches', () => {
    const drawing = drawn(dot(fixture('version-2.dot')), fixture('version-2.merged.layout.json'));
    assertValid(drawing);
    const places = ['log', 'server'].map((id) => nodeOf(drawing, id));
    assert.deepEqual(
      places.map(({ x, y, placed }) => [x, y, placed]),
      [
        [200, 190, true],
        [177.8, -20, true],
      ],
    );
  });

  for (const [name, merge] of [
    ['plain git', (ours: string, theirs: string) => mergeInGit({ base, ours, theirs })!],
    ['graphwright merge', (ours: string, theirs: string) => mergeSidecars({ base, ours, theirs }).text],
  ] as const) {
    const bothWays = (ours: string, theirs: string) => [merge(ours, theirs), merge(theirs, ours)];

    describe(`merged by ${name}`, () => {
      it('keeps both ends of one edge where they were dragged', () => {
        for (const text of bothWays(
          dragged(GRAPH, base, 'b', -90, 100),
          dragged(GRAPH, base, 'd', -60, 300),
        )) {
          const drawing = drawn(GRAPH, text);
          assertValid(drawing);
          assertNear(nodeOf(drawing, 'b').x, -90);
          assertNear(nodeOf(drawing, 'd').x, -60);
        }
      });

      it('parts two nodes that were dragged to one place, and keeps a member in its group', () => {
        for (const id of ['d', 'f'])
          for (const text of bothWays(
            dragged(GRAPH, base, 'b', 400, 300),
            dragged(GRAPH, base, id, 405, 300),
          ))
            assertValid(drawn(GRAPH, text), id);
      });

      it('prefers a drag to a push, also of a node that was placed before', () => {
        const pushing = dragged(GRAPH, base, 'b', 125, -20);
        assert.notEqual(stored(pushing, 'a').x + stored(pushing, 'a').y, 80);
        for (const text of bothWays(pushing, dragged(GRAPH, base, 'a', 350, -90)))
          assert.deepEqual([stored(text, 'a').x, stored(text, 'a').y], [350, -90]);
      });

      it('keeps a pin, a size, a release, a rule and a fold', () => {
        const rule = { kind: 'order', axis: 'x', nodes: ['b', 'c'] as [string, string] } as const;
        const ours = changed(withNode(base, 'b', { pinned: true }), () => ({ constraints: [rule] }));
        const theirs = withNode(withNode(base, 'd', { resized: true, width: 70 }), 'a', { placed: false });
        for (const text of bothWays(ours, theirs)) {
          const kept = [stored(text, 'b').pinned, stored(text, 'd').width, stored(text, 'a').placed];
          assert.deepEqual([...kept, readSidecar(text).constraints], [true, 70, undefined, [rule]]);
        }
        for (const text of bothWays(
          changed(base, () => ({ folds: { groups: ['cluster_x'] } })),
          theirs,
        ))
          assert.deepEqual(readSidecar(text).folds?.groups, ['cluster_x']);
      });

      it('lets a shaped edge follow the end that the other side moved', () => {
        const shaped = changed(base, ({ edges }) => ({
          edges: edges.map((edge) => (edge.id === 'b->d' ? { ...edge, shaped: true } : edge)),
        }));
        for (const text of bothWays(shaped, dragged(GRAPH, base, 'd', -60, 300))) {
          const drawing = drawn(GRAPH, text);
          assertValid(drawing);
          assert.ok(drawing.edges.find(({ id }) => id === 'b->d')!.shaped);
        }
      });

      it('is exact again after the next edit', () => {
        const text = merge(dragged(GRAPH, base, 'b', -90, 100), dragged(GRAPH, base, 'd', -60, 300));
        const next = edited(GRAPH, text, (editor) => [editor.moveNode('c', 300, 90), editor.drop()]);
        assert.equal(writeSidecar(readSidecar(next.text)), writeSidecar(next.arrangement));
      });
    });
  }

  it('merges on seeded pairs of branches into valid pictures with both drags', () => {
    for (const habit of HABITS) {
      for (const seed of [1, 2, 3, 4]) {
        const { sidecars, graph, dragged: ids } = branches(seed, 12, habit);
        for (const text of [mergeInGit(sidecars)!, mergeSidecars(sidecars).text]) {
          assertValid(drawn(graph, text), `${habit} ${seed}`);
          for (const side of ['ours', 'theirs'] as const)
            assert.equal(stored(text, ids[side]).x, stored(sidecars[side], ids[side]).x);
        }
      }
    }
  });

  it('keeps our place of a node that both dragged, and says so', () => {
    const [ours, theirs] = [-90, 400].map((x) => dragged(GRAPH, base, 'b', x, 100));
    const { text, contested } = mergeSidecars({ base, ours, theirs });
    assert.deepEqual([stored(text, 'b').x, contested], [-90, ['b']]);
  });

  it('merges two sidecars that have no common base', () => {
    const [ours, theirs] = [
      dragged(GRAPH, undefined, 'b', -90, 100),
      dragged(GRAPH, undefined, 'c', 400, 90),
    ];
    const drawing = drawn(GRAPH, mergeSidecars({ base: '', ours, theirs }).text);
    assertValid(drawing);
    assert.deepEqual([nodeOf(drawing, 'b').x, nodeOf(drawing, 'c').x], [-90, 400]);
  });

  it('takes the side that changed the style whole', () => {
    const theirs = changed(base, () => ({ style: 'organic' }));
    const { text, contested } = mergeSidecars({ base, ours: dragged(GRAPH, base, 'b', -90, 100), theirs });
    assert.deepEqual([text, contested], [theirs, ['b']]);
  });
});

describe('conflict markers', () => {
  it('give each side, and the base if git wrote it', () => {
    const text = 'a\r\n<<<<<<< HEAD\r\nb\r\n||||||| base\r\nc\r\n=======\r\nd\r\n>>>>>>> x\r\ne';
    assert.deepEqual(sidesOfConflict(text), {
      base: 'a\r\nc\r\ne',
      ours: 'a\r\nb\r\ne',
      theirs: 'a\r\nd\r\ne',
    });
    assert.equal(sidesOfConflict(text.replace(/\|{7}[^=]*/, ''))!.base, undefined);
  });

  it('give nothing if they are missing or out of order', () => {
    for (const text of ['a', '<<<<<<< a\nb\n', '=======\n']) assert.equal(sidesOfConflict(text), undefined);
  });
});
