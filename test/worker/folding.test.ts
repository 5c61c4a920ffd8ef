import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { layOutAsStored } from '../../src/editing/lens/stored';
import { readGraphText } from '../../src/formats/read';
import { readSidecar, writeSidecar } from '../../src/formats/sidecar';
import { layout } from '../../src/layout/layout';
import type { Drawing } from '../../src/model/drawing';
import { Random } from '../../src/model/random';
import { assertNear, assertValid, dot, nodeOf, randomDiagram } from '../editing/support';
import { LensHost } from './lens-host';

const fixture = (name: string) => fs.readFileSync(path.join(__dirname, '../formats/fixtures', name), 'utf8');
const TEXT = fixture('folded.dot');

const idsOf = ({ nodes }: Drawing) =>
  nodes
    .map(({ id }) => id)
    .sort()
    .join(' ');
const geometryOf = ({ nodes, edges }: Drawing) => [
  nodes.map(({ id, x, y, width, height }) => [id, x, y, width, height]),
  edges.map(({ id, points }) => [id, points]),
];

function open(text = TEXT, name?: string): LensHost {
  const host = new LensHost(text, name);
  host.draw();
  return host;
}

describe('folding', () => {
  it('draws a group as one node, and merges its edges with a count', () => {
    const host = open();
    const before = host.drawing;
    const folded = host.fold(true, 'cluster_back');
    assert.equal(idsOf(folded), 'app cluster_back cluster_front log user web');
    const { label, group, folded: flag } = nodeOf(folded, 'cluster_back');
    assert.deepEqual([label, group, flag], ['Back end\n4 nodes', undefined, true]);
    const ends = folded.edges.map(({ source, target, label }) =>
      `${source}>${target} ${label?.text ?? ''}`.trim(),
    );
    assert.deepEqual(ends, [
      'user>web',
      'user>app',
      'web>cluster_back 2',
      'app>cluster_back calls',
      'cluster_back>log',
    ]);
    assertValid(folded);
    assert.ok(
      nodeOf(folded, 'log').y - nodeOf(folded, 'user').y < nodeOf(before, 'log').y - nodeOf(before, 'user').y,
    );
    assertNear(nodeOf(folded, 'cluster_back').y, nodeOf(before, 'cluster_back').y);
  });

  it('opens nested groups one level at a time, and leaves no sidecar once all are open', () => {
    const host = open();
    const before = host.drawing;
    assert.equal(idsOf(host.fold(true)), 'cluster_back cluster_front log user');
    assert.equal(
      idsOf(host.fold(false, 'cluster_back')),
      'api auth cluster_back cluster_data cluster_front log user',
    );
    assert.deepEqual(geometryOf(host.fold(false)), geometryOf(before));
    assert.deepEqual([host.sidecar, host.drawing.style], [undefined, 'layered']);
  });

  it('gives the hand arrangement back to the byte', () => {
    const host = open();
    host.drag('db', -90, 30);
    host.gesture({ kind: 'bend', edge: 'user->web', ...nodeOf(host.drawing, 'user'), dx: -40, dy: 10 });
    const [sidecar, before] = [host.sidecar, host.drawing];
    host.fold(true);
    assert.deepEqual(geometryOf(host.fold(false)), geometryOf(before));
    assert.equal(host.sidecar, sidecar);
  });

  it('takes the members along when a folded group is dragged', () => {
    const host = open();
    const before = host.drawing;
    host.fold(true, 'cluster_data');
    const dragged = host.drag('cluster_data', 400, 0);
    assert.deepEqual(geometryOf(host.reopened().drawing), geometryOf(dragged));
    const after = host.fold(false);
    for (const id of ['db', 'cache']) {
      assertNear(nodeOf(after, id).x, nodeOf(before, id).x + 400);
      assertNear(nodeOf(after, id).y, nodeOf(before, id).y);
    }
    assertValid(after);
    assert.ok(host.sidecar && !host.sidecar.includes('folded'));
  });

  it('keeps pins and rules that were made while folded', () => {
    const host = open();
    host.fold(true, 'cluster_back');
    host.arrange({ kind: 'align', axis: 'x', nodes: ['user', 'log'] });
    host.arrange({ kind: 'pin', nodes: ['user'], pinned: true });
    const after = host.fold(false);
    assert.equal(nodeOf(after, 'user').pinned, true);
    assertNear(nodeOf(after, 'user').x, nodeOf(after, 'log').x);
    const pin = nodeOf(after, 'user');
    assertNear(nodeOf(host.fold(true), 'user').y, pin.y);
  });

  it('follows the text while folded', () => {
    const host = open();
    const before = host.drawing;
    const folded = host.fold(true, 'cluster_back');
    const typed = host.type('db; cache', 'db; cache; queue');
    assert.match(nodeOf(typed, 'cluster_back').label, /5 nodes/);
    assert.deepEqual(geometryOf(typed), geometryOf(folded));
    const renamed = host.type('cluster_back', 'cluster_b');
    assertNear(
      nodeOf(renamed, 'auth').y - nodeOf(renamed, 'user').y,
      nodeOf(before, 'auth').y - nodeOf(before, 'user').y,
      30,
    );
    assertValid(renamed);
    assert.equal(nodeOf(host.type('cluster_b ', 'cluster_back '), 'cluster_back').folded, true);
  });

  it('stays folded through a change of style or edges', () => {
    const host = open();
    const ids = idsOf(host.fold(true, 'cluster_back'));
    const styled = host.draw({ choices: { style: 'stress' }, pictureState: 'newStyle' });
    assert.deepEqual([idsOf(styled), styled.style], [ids, 'stress']);
    const routed = host.draw({ choices: { edges: 'orthogonal' }, pictureState: 'newEdges' });
    assert.deepEqual([idsOf(routed), routed.edgeStyle], [ids, 'orthogonal']);
    for (const drawing of [styled, routed, host.fold(false)]) assertValid(drawing);
    assert.equal(host.drawing.edgeStyle, 'orthogonal');
  });

  it('edits what stands for one thing in the file, and refuses the rest', () => {
    const host = open();
    const merged = host.fold(true, 'cluster_back').edges.find(({ label }) => label?.text === '2')!;
    assert.throws(() => host.edit({ kind: 'delete', nodes: [], edges: [merged.id] }), /stands for several/);
    assert.throws(() => host.edit({ kind: 'connect', source: 'user', target: 'cluster_back' }), /Unfold/);
    assert.throws(() => host.edit({ kind: 'setNodeLabel', node: 'cluster_back', label: 'x' }), /Unfold/);
    host.edit({ kind: 'setEdgeLabel', edge: 'app->api', label: 'asks' });
    assert.match(host.text, /app -> api \[label="?asks/);
    assertNear(nodeOf(host.edit({ kind: 'addNode', id: 'fresh' }), 'fresh').x, -80);
    assert.equal(
      idsOf(host.edit({ kind: 'delete', nodes: ['cluster_back'], edges: [] })),
      'app cluster_front fresh log user web',
    );
    assert.doesNotMatch(host.text, /cache|api/);
  });

  it('exports DOT that reads back as the picture', async () => {
    const host = open();
    const folded = host.fold(true, 'cluster_back');
    const back = layout(dot(new TextDecoder().decode(await host.exported('dot'))));
    assert.equal(idsOf(back), idsOf(folded));
    assert.equal(nodeOf(back, 'cluster_back').label, 'Back end\n4 nodes');
    assert.deepEqual(
      back.edges.map(({ label }) => label?.text),
      folded.edges.map(({ label }) => label?.text),
    );
  });

  it('is written as a closed yEd group, which starts folded and can be opened and edited', async () => {
    const first = open();
    first.fold(true);
    const host = open(new TextDecoder().decode(await first.exported('graphml')), 'g.graphml');
    assert.deepEqual(
      [idsOf(host.drawing), nodeOf(host.drawing, 'cluster_back').folded],
      [idsOf(first.drawing), true],
    );
    assert.equal(idsOf(host.fold(false, 'cluster_front')), 'app cluster_back cluster_front log user web');
    assertValid(host.drawing);
    assert.equal(
      nodeOf(host.edit({ kind: 'setNodeLabel', node: 'web', label: 'Site' }), 'web').label,
      'Site',
    );
    assertValid(host.fold(false));
    assert.equal(idsOf(host.reopened().drawing), idsOf(open().drawing));
  });

  it('is valid after any folds and drags', () => {
    for (let seed = 1; seed <= 6; seed++) {
      const random = new Random(seed);
      const host = open(randomDiagram(random, 16));
      for (let step = 0; step < 5; step++) {
        const { nodes } = host.drawing;
        const groups = nodes.filter((node) => node.group || node.folded);
        const group = groups[random.below(groups.length)];
        if (group) assertValid(host.fold(!group.folded, group.id), `seed ${seed}, step ${step}:`);
        const leaves = host.drawing.nodes.filter((node) => !node.group);
        host.drag(leaves[random.below(leaves.length)].id, random.below(200) - 100, random.below(200) - 100);
      }
      assertValid(host.fold(false), `seed ${seed}:`);
    }
  });
});

describe('a sidecar with folds', () => {
  const stored = fixture('folded.dot.layout.json');

  it('opens whole', () => {
    const sidecar = readSidecar(stored);
    assert.deepEqual(readSidecar(writeSidecar(sidecar)), sidecar);
    const { drawing } = layOutAsStored(dot(TEXT), {}, sidecar);
    for (const { id, x, y } of sidecar.folds!.layer!.nodes.filter(({ id }) => id !== 'cluster_front'))
      assert.deepEqual([id, nodeOf(drawing, id).x, nodeOf(drawing, id).y], [id, x, y]);
    assert.equal(idsOf(drawing), 'app cluster_back cluster_front log user web');
  });

  it('is the whole graph, unfolded, to a release that knows no folds', () => {
    const { format, version, style, edgeStyle, constraints, nodes, edges } = JSON.parse(stored);
    const previous = readSidecar(
      JSON.stringify({ format, version, style, edgeStyle, constraints, nodes, edges }),
    );
    const drawing = layout(readGraphText(TEXT, 'g.dot'), { style: 'keep', previous });
    assert.equal(version, 1);
    assertNear(nodeOf(drawing, 'db').x, previous.nodes.find(({ id }) => id === 'db')!.x);
    assertValid(drawing);
  });

  it('needs no more than the names, and says where it is damaged', () => {
    const { foldedNodes, ...rest } = JSON.parse(stored);
    const { drawing } = layOutAsStored(dot(TEXT), { style: 'circular' }, readSidecar(JSON.stringify(rest)));
    assert.equal(drawing.nodes.length, foldedNodes.length);
    assert.throws(() => readSidecar(stored.replace('"cluster_back"\n', '7\n')), /damaged in "folded"/);
  });
});
