import assert from 'node:assert/strict';
import fc from 'fast-check';
import { decode } from '../../src/protocol/encoded';
import type { Details, ElementId, ExploredText, Matches } from '../../src/protocol/explore';
import { exploreJobs } from '../../src/worker/explore/jobs';
import { TextShift } from '../../src/worker/explore/text-shift';

function explored(content: string, fileName = 'g.dot', graphIndex = 0): ExploredText {
  const bytes = new TextEncoder().encode(content);
  const source = { fileName, graphIndex, bytes, typed: true, path: fileName, roots: [], companionStamp: '' };
  return { source, stamp: `${graphIndex} ${content}` };
}

const node = (id: string): ElementId => ({ kind: 'node', id });

/** `|` is the cursor. */
function at(marked: string, fileName?: string, jobs = exploreJobs()): string {
  const text = explored(marked.replace('|', ''), fileName);
  const { elements } = jobs.findMentioned({ text, offset: marked.indexOf('|') });
  return elements.map(({ id }) => id).join(' ');
}

function sourceOf(content: string, element: ElementId, fileName?: string, jobs = exploreJobs()): string {
  const ranges = jobs.locateElements({ text: explored(content, fileName), elements: [element] });
  return ranges.map(({ start, end }) => content.slice(start, end)).join();
}

describe('what the cursor is at', () => {
  const DOT: Record<string, string> = {
    'a -> b; c -> |a': 'a',
    'a -> b; c -> a|': 'a',
    'a -> "b |c":port': 'b c',
    'a -|> b -> c': 'a->b',
    'a -> b -|> c': 'b->c',
    'a -> b -> c [col|or=red]': 'a->b b->c',
    'a -> b; a -|> b': 'a->b#2',
    'a -|> {b c}': 'a->b a->c',
    'a -> {b |c}': 'c',
    'a [color=red]; a [sha|pe=box]': 'a',
    'a, b [sha|pe=box]': 'a b',
    '\n |  a -> b\n': 'a',
    'a -> b;  |\n': 'a->b',
    'subgraph cluster_x { lab|el=X; a }': 'cluster_x',
    'subgraph cluster_x { a } subgraph clu|ster_x { b }': 'cluster_x',
    'node [sha|pe=box]; a': '',
    'a\n|\nb': '',
  };
  for (const [marked, expected] of Object.entries(DOT)) {
    it(`in ${JSON.stringify(marked)} is ${expected || 'nothing'}`, () =>
      assert.equal(at(`digraph { ${marked} }`), expected));
  }

  it('is an edge or one of its ends in GraphML', () => {
    const nodes = '<node id="g"><graph><node id="a"/></graph></node><node id="b"/>';
    const text = `<graphml><graph edgedefault="directed">${nodes}<edge id="e" source="a" target="b"/></graph></graphml>`;
    const before = (part: string) => at(text.replace(part, `|${part}`), 'g.graphml');
    assert.deepEqual(['id="g"', 'id="a"', 'source=', 'a" target', 'b"/></graph>'].map(before), [
      'g',
      'a',
      'e',
      'a',
      'b',
    ]);
  });

  it('is an edge or one of its ends in JSON, but no other value that reads like an end', () => {
    const links =
      '"links": [\n  {"source": "a", "target": "b", "via": "b" },\n  {"source": "b", "target": "a"}]';
    const text = `{"directed": true, "nodes": [{"id": "a"}, {"id": "b"}], ${links}}`;
    const before = (part: string) => at(text.replace(part, `|${part}`), 'g.json');
    assert.deepEqual(['"id": "b"', 'b", "via"', 'b" }', '\n  {"source": "b"', '"nodes"'].map(before), [
      'b',
      'b',
      'a->b',
      'a->b',
      '',
    ]);
  });

  it('comes with the groups round it, innermost first', () => {
    const content = 'digraph { subgraph cluster_o { subgraph cluster_i { a } } b -> a }';
    const found = exploreJobs().findMentioned({
      text: explored(content),
      offset: content.lastIndexOf('a'),
    });
    assert.deepEqual(found.groups, ['cluster_i', 'cluster_o']);
  });

  it('is nothing in another graph of the file', () => {
    const text = explored('digraph { a } digraph { a }', 'g.dot', 1);
    const found = [10, 24].map((offset) => exploreJobs().findMentioned({ text, offset }).elements);
    assert.deepEqual(found, [[], [node('a')]]);
  });
});

describe('the source of an element', () => {
  it('is its declaration', () => {
    const text = 'digraph {\n a -> b -> c\n b [color=red]\n subgraph cluster_x { c }\n}';
    assert.equal(sourceOf(text, node('b')), 'b [color=red]');
    assert.equal(sourceOf(text, { kind: 'edge', id: 'b->c' }), 'b -> c');
    assert.equal(sourceOf(text, node('cluster_x')), 'subgraph cluster_x { c }');
    assert.equal(sourceOf(text, node('gone')), '');
  });

  it('is still found, either way, while the text has an error', () => {
    const jobs = exploreJobs();
    sourceOf('digraph {\n a [x=1]\n b [y=2]\n}', node('a'), 'g.dot', jobs);
    const faulty = 'digraph {\n a [x=1]\n c -> [\n b [y=2]\n}';
    assert.equal(sourceOf(faulty, node('a'), 'g.dot', jobs), 'a [x=1]');
    assert.equal(sourceOf(faulty, node('b'), 'g.dot', jobs), 'b [y=2]');
    assert.equal(at(faulty.replace('y=', 'y|='), 'g.dot', jobs), 'b');
    assert.equal(at(faulty.replace('->', '-|>'), 'g.dot', jobs), '');
  });

  it('needs an earlier text when a new worker meets an error', () => {
    const input = { text: explored('digraph { -> a }'), elements: [node('a')] };
    assert.throws(() => exploreJobs().locateElements(input), { kind: 'input' });
    input.text.fallback = explored('digraph { a }').source;
    assert.deepEqual(exploreJobs().locateElements(input), [{ start: 13, end: 14 }]);
  });

  it('is carried over a change to the same characters', () => {
    const part = fc.stringMatching(/^[ab]{0,6}$/);
    const property = fc.property(part, part, part, part, (head, removed, inserted, tail) => {
      const [earlier, present] = [head + removed + tail, head + inserted + tail];
      const shift = new TextShift(earlier, present);
      for (let start = 0; start < earlier.length; start++) {
        const range = shift.toPresent({ start, end: start + 1 });
        if (range) assert.equal(present.slice(range.start, range.end), earlier[start]);
      }
      for (let offset = 0; offset < present.length; offset++) {
        const place = shift.toEarlier(offset);
        if (place !== undefined) assert.equal(earlier[place], present[offset]);
      }
    });
    fc.assert(property, { seed: 1 });
  });
});

describe('searching', () => {
  const text = explored(`digraph {
    node [shape=box fontname=Helvetica]
    api [label="Public Gateway" kind=service Owner="Team Red" load=10]
    db [kind=store load=2.0 color=red]
    cache [kind="store front" load=1 label=<<b>Fast</b>>]
    ghost [style=invis kind=store]
    api -> db [label=reads weight=3]
    api -> cache
  }`);
  const jobs = exploreJobs();
  const QUERIES: Record<string, string> = {
    GATE: 'api',
    db: 'db',
    red: 'api',
    read: 'api->db',
    helv: '',
    '<b>': '',
    fast: 'cache',
    'public team': 'api',
    '"team public"': '',
    'api->db': 'api->db',
    'kind=store': 'db',
    'kind = sto': 'db cache',
    'kind="store fr': 'cache',
    'kind!=store': 'api cache',
    'owner=': 'api',
    'owner= load=10': 'api',
    'color=red': 'db',
    'load=1': 'cache',
    'load=2': 'db',
    'load=0': '',
    'load>=2 kind=service': 'api',
    'weight<5': 'api->db',
    'degree>1': 'api',
    'target=cache': 'api->cache',
    'id=db': 'db',
    'label=fast': 'cache',
    ' ': '',
  };
  for (const [query, expected] of Object.entries(QUERIES)) {
    it(`for ${query} finds ${expected || 'nothing'}`, () => {
      const found = decode(jobs.answerQuestion({ text, question: { kind: 'search', query } })) as Matches;
      assert.equal([...found.nodes, ...found.edges].join(' '), expected);
    });
  }

  it('says when it has cut the list', () => {
    const names = Array.from({ length: 2000 }, (_, i) => `${'n'.repeat(1000)}${i}`);
    const question = { kind: 'search', query: 'n' } as const;
    const found = decode(
      jobs.answerQuestion({ text: explored(`graph { ${names.join(';')} }`), question }),
    ) as Matches;
    assert.ok(found.isCut && found.nodes.length > 1000 && found.nodes.length < 2000);
  });
});

describe('the attributes of an element', () => {
  it('have unknown ones first, defaults resolved, and long values cut between characters', () => {
    const text = explored(`digraph { node [shape=box]; a [mine="<i>" long="x${'😀'.repeat(2000)}"] }`);
    const question = { kind: 'describe', element: node('a') } as const;
    assert.deepEqual(decode(exploreJobs().answerQuestion({ text, question })) as Details, {
      attributes: [
        ['mine', '<i>'],
        ['long', `x${'😀'.repeat(999)}…`],
        ['shape', 'box'],
      ],
      omitted: 0,
    });
  });
});
