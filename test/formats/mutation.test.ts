import assert from 'node:assert/strict';
import fc from 'fast-check';
import { readGraph, readGraphText } from '../../src/formats/read';
import { buildDiagram } from '../../src/layout/build';
import { layout } from '../../src/layout/layout';
import { InputError } from '../../src/model/source';
import { GRAPHVIZ, HYPER, PLAIN, RICH_DOT, SHAPES, WEBCOLA, YED, YED_LIVE } from './samples';

const RUNS = 120;
const WORDS = [
  '',
  '0',
  '-1',
  '1e999',
  'a',
  'g',
  'h',
  'true',
  '__proto__',
  'constructor',
  '#zz',
  '😀',
  'folder',
  '{y:GraphMLReference 9}',
];
const VALUES = [...WORDS, 0, -1, 1e300, 2.5, null, true, [], {}, [[]], [null], [{}], { id: {} }];

function assertSound(read, length) {
  let graph;
  try {
    graph = read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return assert.ok(error.line >= 1 && error.column >= 1 && error.message);
  }
  const seen = new Map();
  for (const node of graph.nodes) {
    assert.ok(!seen.has(node.id) && (node.parent === undefined || seen.get(node.parent).group));
    seen.set(node.id, node);
  }
  assert.equal(new Set(graph.edges.map((edge) => edge.id)).size, graph.edges.length);
  for (const edge of graph.edges) assert.ok(seen.has(edge.source) && seen.has(edge.target));
  for (const { range } of [...graph.nodes, ...graph.edges])
    assert.ok(range.start >= 0 && range.end <= length);
  const points = [
    ...graph.nodes.map((n) => n.position),
    ...graph.edges.flatMap((e) => [e.labelPosition, ...(e.route?.points ?? [])]),
  ];
  for (const point of points) assert.ok(!point || Number.isFinite(point.x + point.y));
  for (const node of buildDiagram(graph).nodes) assert.ok(Number.isFinite(node.width + node.height));
}

function check(arbitrary, mutate, name) {
  const property = fc.property(fc.array(arbitrary, { minLength: 1, maxLength: 3 }), (changes) => {
    const text = mutate(changes);
    assertSound(
      () => (typeof text === 'string' ? readGraphText(text, name) : readGraph(text, name)),
      text.length,
    );
  });
  fc.assert(property, { seed: 3, numRuns: RUNS });
}

const place = fc.noBias(fc.nat(1e6));

function checkBytes(text, name) {
  const damage = (bytes, [at, cut, added]) =>
    Buffer.concat([bytes.subarray(0, at % bytes.length), added, bytes.subarray((at % bytes.length) + cut)]);
  check(
    fc.tuple(place, fc.nat(12), fc.uint8Array({ maxLength: 2 })),
    (changes) => changes.reduce(damage, Buffer.from(text)),
    name,
  );
}

function slotsOf(value) {
  return value && typeof value === 'object'
    ? Object.keys(value).flatMap((key) => [[value, key], ...slotsOf(value[key])])
    : [];
}

describe('mutated input gives a sound graph or a placed error', () => {
  for (const [name, text] of Object.entries({ PLAIN, YED, YED_LIVE })) {
    it(name, () => {
      checkBytes(text, 'g.graphml');
      const change = (so, [at, word]) => {
        const values = [...so.matchAll(/ [\w.:]+="([^"]*)"/g)];
        const { index, 0: whole } = values[at % values.length];
        return (
          so.slice(0, index) +
          (word === undefined ? '' : whole.replace(/".*"/, `"${word}"`)) +
          so.slice(index + whole.length)
        );
      };
      check(
        fc.tuple(place, fc.constantFrom(undefined, ...WORDS)),
        (changes) => changes.reduce(change, text),
        'g.graphml',
      );
    });
  }

  const drawing = () => layout(readGraphText(RICH_DOT, 'g.dot'));
  for (const [name, value] of Object.entries({ ...SHAPES, WEBCOLA, HYPER, GRAPHVIZ, drawing })) {
    it(name, () => {
      const text = JSON.stringify(typeof value === 'function' ? value() : value);
      checkBytes(text, 'g.json');
      const mutate = (changes) => {
        const copy = JSON.parse(text);
        for (const [at, replacement] of changes) {
          const slots = slotsOf(copy);
          const [holder, key] = slots[at % slots.length];
          holder[key] = structuredClone(replacement);
        }
        return JSON.stringify(copy);
      };
      check(fc.tuple(place, fc.constantFrom(undefined, ...VALUES)), mutate, 'g.json');
    });
  }
});
