import assert from 'node:assert/strict';
import fc from 'fast-check';
import { readGraphText } from '../../src/formats/read';
import { RefusedEdit } from '../../src/model/edit';
import { edited, json, nodeOf, xml } from './reading';
import { GRAPHVIZ, HYPER, PLAIN, SHAPES, WEBCOLA, YED, YED_LIVE } from './samples';

const remove = (...nodes) => ({ kind: 'delete', nodes, edges: [] });

describe('editing JSON', () => {
  const TEXT = `{
  "nodes": [
    { "name": "a" }, // first
    { "name": "b" },
    { "name": "c" } // last
  ],
  "links": [{"source": 0, "target": 1}, {"source": 2, "target": "0"}]
}`;

  it('adds a node like its neighbours', () => {
    const expected = TEXT.replace('"c" } // last', '"c" }, // last\n    { "name": "d" }');
    assert.equal(edited(TEXT, { kind: 'addNode', id: 'd' }), expected);
  });

  it('connects by index where the file does', () => {
    assert.equal(
      edited(TEXT, { kind: 'connect', source: 'b', target: 'c' }),
      TEXT.replace('}]', '}, {"source": 1, "target": 2}]'),
    );
  });

  it('renumbers the links that stay', () => {
    const expected = TEXT.replace('    { "name": "b" },\n', '').replace(
      /\[\{.*/,
      '[{"source": 1, "target": "0"}]',
    );
    assert.equal(edited(TEXT, remove('b')), expected);
  });

  it("renumbers WebCola's groups and constraints", () => {
    const { groups, constraints } = JSON.parse(edited(JSON.stringify(WEBCOLA), remove('inner')));
    assert.deepEqual(groups, [{ id: 'outer', leaves: [1, 2], groups: [] }]);
    assert.deepEqual(
      constraints.map(({ offsets }) => offsets.map(({ node }) => node)),
      [['0', 1, 2]],
    );
  });

  it('takes one end from a hyperedge, and drops one that loses a side', () => {
    const hyperedges = (...nodes) =>
      JSON.parse(edited(JSON.stringify(HYPER), remove(...nodes))).graph.hyperedges;
    assert.deepEqual(hyperedges('a'), [{ id: 'h', source: ['b'], target: ['c', 'd'] }]);
    assert.deepEqual(hyperedges('a', 'b'), []);
  });

  it('keeps the id when the label is set', () => {
    assert.equal(
      nodeOf(json(edited(TEXT, { kind: 'setNodeLabel', node: 'a', label: 'A' })), 'a').label.text,
      'A',
    );
  });

  it('refuses with a reason', () => {
    assert.throws(() => edited(JSON.stringify(GRAPHVIZ), remove('b')), /Graphviz's output/);
    assert.throws(() => edited(TEXT, { kind: 'addNode', id: 'a' }), /taken/);
    assert.throws(() => edited(TEXT, { kind: 'connect', source: 'a', target: 'z' }), RefusedEdit);
  });
});

describe('editing GraphML', () => {
  it('adds a node after the last of its group', () => {
    const node = '\n        <node id="x">\n          <data key="n">&lt;X&gt;</data>\n        </node>';
    assert.equal(
      edited(PLAIN, { kind: 'addNode', id: 'x', label: '<X>', parent: 'g' }),
      PLAIN.replace('<node id="d"/>', `$&${node}`),
    );
  });

  it('deletes whole lines', () => {
    assert.equal(edited(PLAIN, remove('d')), PLAIN.replace(/.*"d".*\n/g, ''));
  });

  it('declares a key for the first label', () => {
    const text = edited('<graphml><graph><node id="a" /></graph></graphml>', {
      kind: 'setNodeLabel',
      node: 'a',
      label: 'A',
    });
    const key = '<key id="label" for="node" attr.name="label" attr.type="string"/>';
    assert.equal(
      text,
      `<graphml>${key}<graph><node id="a"><data key="label">A</data></node></graph></graphml>`,
    );
  });

  it("changes only the text of yEd's label", () => {
    assert.equal(edited(YED, { kind: 'setNodeLabel', node: 'a', label: 'Go' }), YED.replace('Start', 'Go'));
    const renamed = edited(YED, { kind: 'setNodeLabel', node: 'u', label: '«abstract»\nForm\nx\narea()' });
    assert.equal(renamed, YED.replace('>Shape<', '>Form<'));
  });

  it('deletes the edges of what a closed group hides', () => {
    const graph = xml(edited(YED.replace('"group"', '"folder"'), remove('g')));
    assert.deepEqual([graph.edges, graph.problems], [[], []]);
  });
});

describe('any sequence of edits', () => {
  const pretty = (value) => `// kept\n${JSON.stringify(value, undefined, '\t')}`.replaceAll('\n', '\r\n');
  const texts = { PLAIN, YED, YED_LIVE };
  for (const [name, value] of Object.entries({ ...SHAPES, WEBCOLA })) {
    texts[name] = pretty(value);
    texts[`${name} on one line`] = `/* kept */${JSON.stringify(value).replace(/\}\]/g, '},]')}`;
  }
  const step = fc.tuple(fc.nat(5), fc.nat(), fc.nat(), fc.constantFrom('L', 'a "b" <c> & \\ é😀', '{x}'));
  const pairs = (edges) => edges.map(({ source, target }) => [source, target].sort().join()).sort();
  const shown = (node) => node.label.text || node.outsideLabel?.text;

  function applyStep(text, [kind, i, j, label], count) {
    const before = readGraphText(text, 'g');
    const plain = before.nodes.filter((node) => !node.group && !node.support);
    const [a, b, edge] = [
      plain[i % plain.length],
      plain[j % plain.length],
      before.edges[j % before.edges.length],
    ];
    const groups = [undefined, ...before.nodes.filter((node) => node.group)];
    const edit = [
      { kind: 'addNode', id: `new ${count}`, label, parent: groups[i % groups.length]?.id },
      { kind: 'connect', source: a.id, target: b.id },
      { kind: 'setNodeLabel', node: a.id, label },
      edge && { kind: 'setEdgeLabel', edge: edge.id, label },
      edge && { kind: 'delete', nodes: [], edges: [edge.id] },
      plain.length > 1 && remove(a.id),
    ][kind];
    if (!edit) return text;
    const next = edited(text, edit);
    const after = readGraphText(next, 'g');
    assert.deepEqual(after.problems, []);
    assert.match(next, /kept/);
    const real = (graph) => graph.edges.filter((e) => e.source !== 'h' && e.target !== 'h');
    const stays = (e) =>
      !edit.edges?.includes(e.id) && !edit.nodes?.some((id) => id === e.source || id === e.target);
    assert.deepEqual(
      pairs(real(after)),
      pairs([...real(before).filter(stays), ...(kind === 1 ? [edit] : [])]),
    );
    for (const node of plain) assert.equal(nodeOf(after, node.id) === undefined, kind === 5 && node === a);
    if (kind === 0)
      assert.deepEqual([shown(nodeOf(after, edit.id)), nodeOf(after, edit.id).parent], [label, edit.parent]);
    if (kind === 2) assert.ok(shown(nodeOf(after, a.id)).split('\n').includes(label));
    if (kind === 3) assert.ok(after.edges.some((e) => e.label?.text === label));
    return next;
  }

  for (const [name, text] of Object.entries(texts)) {
    it(`does just what was asked in ${name}`, () => {
      const property = fc.property(
        fc.array(step, { minLength: 2, maxLength: 7 }),
        (steps) => void steps.reduce(applyStep, text),
      );
      fc.assert(property, { seed: 4, numRuns: 25 });
    });
  }
});
