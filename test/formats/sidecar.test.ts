import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readGraphText } from '../../src/formats/read';
import { readSidecar, sidecarName, writeSidecar } from '../../src/formats/sidecar';
import { layout } from '../../src/layout/layout';
import type { Drawing } from '../../src/model/drawing';
import { Random } from '../../src/model/random';
import { InputError } from '../../src/model/source';

const fixture = (name: string) => readFileSync(join(__dirname, 'fixtures', name), 'utf8');
const SIDECAR = fixture('version-1.dot.layout.json');
const GRAPH = readGraphText(fixture('version-1.dot'), 'version-1.dot');

/** What the user arranged; sizes of text may be corrected in a later release. */
function arranged({ nodes, edges, constraints }: Drawing) {
  return [
    nodes.map(({ id, x, y, pinned, resized }) => [id, x, y, pinned, resized]),
    edges.map(({ points }) => points),
    constraints,
  ];
}

// The fixtures are what version 1 wrote. Never regenerate them: a later version adds its own.
describe('what version 1 stored', () => {
  const stored = JSON.parse(fixture('version-1.drawing.json')) as Drawing;

  it('opens whole from a sidecar', () => {
    assert.deepEqual(
      arranged(layout(GRAPH, { style: 'keep', previous: readSidecar(SIDECAR) })),
      arranged(stored),
    );
  });

  it('opens whole in its own style, with every node placed by hand, and survives being saved again', () => {
    const drawing = layout(GRAPH, { previous: readSidecar(SIDECAR) });
    assert.deepEqual([drawing.style, arranged(drawing)], ['layered', arranged(stored)]);
    assert.ok(drawing.nodes.every(({ placed, group }) => placed || group));
    assert.deepEqual(
      arranged(layout(GRAPH, { previous: readSidecar(writeSidecar(drawing)) })),
      arranged(stored),
    );
  });

  it('opens whole from drawing JSON', () => {
    assert.deepEqual(
      arranged(layout(readGraphText(fixture('version-1.drawing.json'), 'x.json'))),
      arranged(stored),
    );
  });
});

describe('what version 2 stored', () => {
  it('opens whole', () => {
    const previous = readSidecar(fixture('version-2.dot.layout.json'));
    const drawing = layout(readGraphText(fixture('version-2.dot'), 'version-2.dot'), { previous });
    assert.equal(writeSidecar(drawing), fixture('version-2.dot.layout.json'));
    assert.deepEqual(
      drawing.nodes.flatMap(({ id, placed }) => (placed ? id : [])),
      ['disk', 'client'],
    );
  });
});

describe('the sidecar', () => {
  it('is written as it was read, sorted, whatever the order and line ends', () => {
    const text = fixture('version-2.dot.layout.json');
    const arrangement = readSidecar(`\uFEFF${text.replaceAll('\n', '\r\n')}`);
    assert.equal(writeSidecar({ ...arrangement, nodes: arrangement.nodes.toReversed() }), text);
  });

  it('is named after the file, and the graph in it', () => {
    assert.deepEqual(
      [sidecarName('g.dot'), sidecarName('g.dot', 1)],
      ['g.dot.layout.json', 'g.dot.2.layout.json'],
    );
  });

  it('says why and where it cannot be read', () => {
    const cases: [string, RegExp, number][] = [
      [SIDECAR.replace('  "style"', '<<<<<<< HEAD\n  "style"'), /merge conflicts/, 4],
      [SIDECAR.replace('"version": 1', '"version": 3'), /version 3: update/, 3],
      [SIDECAR.replace('"style":', '"style"'), /not valid JSON/, 4],
      [SIDECAR.replace(/"id":"cache","x":[\d.]+/, '"id":"cache","x":null'), /damaged in "nodes"/, 12],
      ['{"nodes": []}', /not a Graphwright layout/, 1],
      ['', /not valid JSON/, 1],
    ];
    for (const [text, message, line] of cases)
      assert.throws(() => readSidecar(text), { name: 'InputError', message, line });
  });

  it('takes and refuses the same constraints as drawing JSON', () => {
    const [axis, nodes] = ['x', ['a', 'b']];
    const sound = [
      { kind: 'align', axis, nodes },
      { kind: 'align', axis, nodes, offsets: [0, -4] },
      { kind: 'distribute', axis, nodes, gap: 9 },
      { kind: 'order', axis, nodes },
      { kind: 'order', axis, nodes, gap: 9, exact: true },
    ];
    const unsound = [
      { kind: 'spin', axis, nodes },
      { kind: 'align', axis: 'z', nodes },
      { kind: 'align', axis, nodes: [1, 2] },
      { kind: 'align', axis, nodes, offsets: ['left'] },
      { kind: 'distribute', axis, nodes },
      { kind: 'order', axis, nodes: ['a'] },
      { kind: 'order', axis, nodes, gap: 1e12 },
    ];
    const file = (format: string, constraints: object[]) =>
      JSON.stringify({ format, version: 1, style: 'keep', nodes: [], edges: [], constraints });
    const readers = [
      (list: object[]) => readSidecar(file('graphwright-layout', list)).constraints,
      (list: object[]) => readGraphText(file('graphwright-drawing', list), 'd.json').arrangement!.constraints,
    ];
    for (const read of readers) {
      assert.deepEqual(read(sound), sound);
      for (const constraint of unsound) assert.throws(() => read([constraint]), InputError);
    }
  });

  it('either refuses a mutated file or draws with it', () => {
    const random = new Random(1);
    for (let round = 0; round < 300; round++) {
      const at = random.below(SIDECAR.length);
      const text =
        SIDECAR.slice(0, at) +
        ['', '9', '-', '"', ']', 'null'][random.below(6)] +
        SIDECAR.slice(at + random.below(4));
      try {
        assert.equal(
          layout(GRAPH, { style: 'keep', previous: readSidecar(text) }).nodes.length,
          GRAPH.nodes.length,
        );
      } catch (error) {
        assert.ok(error instanceof InputError, error as Error);
      }
    }
  });
});
