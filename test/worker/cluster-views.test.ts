import assert from 'node:assert/strict';
import { arrangementOf } from '../../src/editing/arrangement';
import type { Drawing } from '../../src/model/drawing';
import type { SourceEdit } from '../../src/model/edit';
import type { ClusterView } from '../../src/model/parts';
import { decode } from '../../src/protocol/encoded';
import type { Snapshot, Source } from '../../src/protocol/snapshot';
import type { JobEvent, JobOutput } from '../../src/protocol/worker';
import { encodeArrangement } from '../../src/worker/arrangement-bytes';
import { createJobs } from '../../src/worker/jobs';
import { assertValid, nodeOf } from '../editing/support';

const TEXT = 'graph { a--b--c--a; a--d--b; p--q--r--p; p--s--q; c--r; d--s; lone }';

/** Plays the host's part. */
class Host {
  snapshot: Snapshot = { choices: {}, pictureState: 'unchanged' };
  events: JobEvent[] = [];
  private readonly jobs = createJobs();
  private readonly task = {
    send: (event: JobEvent) => void this.events.push(event),
    progress: () => undefined,
  };
  private readonly source: Source;

  constructor(text = TEXT) {
    const bytes = new TextEncoder().encode(text);
    this.source = {
      fileName: 'g.dot',
      graphIndex: 0,
      bytes,
      typed: true,
      path: 'g.dot',
      roots: [],
      companionStamp: '',
    };
  }

  show(clusters?: ClusterView, modelPath?: string): Drawing {
    const snapshot = { ...this.snapshot, choices: { ...this.snapshot.choices, clusters } };
    const source = { ...this.source, clusters };
    const { drawing, choices, arrangement, ...keys } = this.jobs.draw(
      { source, snapshot, modelPath },
      this.task,
    ) as JobOutput<'draw'>;
    this.snapshot = drawing
      ? { pictureState: 'unchanged', choices, arrangement, picture: { ...keys, drawing, source } }
      : snapshot;
    return decode(this.snapshot.picture!.drawing);
  }

  edit(edit: SourceEdit): JobOutput<'editSource'> {
    const input = { source: this.source, snapshot: this.snapshot, edit, at: { x: 5, y: 5 } };
    return this.jobs.editSource(input, this.task) as JobOutput<'editSource'>;
  }

  async exported(): Promise<string> {
    const { bytes } = await this.jobs.export({ picture: this.snapshot.picture!, format: 'dot' }, this.task);
    return new TextDecoder().decode(bytes);
  }
}

const placesOf = ({ nodes }: Drawing) => nodes.map(({ id, x, y }) => [id, x, y]);
const idsOf = ({ nodes }: Drawing) => nodes.map(({ id }) => id);

describe('views of clusters', () => {
  it('colours clusters without moving anything, and takes the colours off again', () => {
    const host = new Host();
    const plain = host.show();
    const colored = host.show({ kind: 'color' });
    const [a, b, p, lone] = ['a', 'b', 'p', 'lone'].map((id) => nodeOf(colored, id).look?.fill);
    assert.deepEqual(placesOf(colored), placesOf(plain));
    assert.ok(a && p && a === b && a !== p && lone === undefined);
    assert.equal(nodeOf(host.show(), 'a').look?.fill, undefined);
  });

  it('groups them, and shows one node for each until it is opened', async () => {
    const host = new Host();
    const grouped = host.show({ kind: 'group' });
    assert.deepEqual(
      ['b', 'q', 'lone'].map((id) => nodeOf(grouped, id).parent),
      ['cluster:a', 'cluster:p', undefined],
    );
    const abstract = host.show({ kind: 'abstract' });
    assert.deepEqual(idsOf(abstract), ['cluster:a', 'cluster:p', 'lone']);
    assert.deepEqual(
      abstract.edges.map(({ look }) => look?.tooltip),
      ['2 edges'],
    );
    assert.match(await host.exported(), /and 3 more/);
    const opened = host.show({ kind: 'abstract', open: ['c'] });
    assert.deepEqual(idsOf(opened), ['cluster:a', 'a', 'b', 'c', 'd', 'cluster:p', 'lone']);
    assert.equal(nodeOf(opened, 'cluster:a').cluster, 'c');
    for (const drawing of [grouped, abstract, opened]) assertValid(drawing);
  });

  it("takes a file's outermost groups as its clusters, and avoids the ids that it uses", () => {
    const host = new Host(
      'digraph { subgraph cluster_x { a; subgraph cluster_y { b } } b->p->q; "cluster:p" }',
    );
    assert.deepEqual(idsOf(host.show({ kind: 'abstract' })), [
      'cluster:cluster_x',
      "cluster:p'",
      'cluster:p',
    ]);
    assert.equal(nodeOf(host.show({ kind: 'abstract', open: ['cluster_x'] }), 'b').parent, 'cluster_y');
  });

  it('leaves the hand arrangement as it was', () => {
    const host = new Host();
    const arranged = host.show();
    const arrangement = encodeArrangement(arrangementOf(arranged));
    host.snapshot = { ...host.snapshot, arrangement };
    for (const kind of ['color', 'group', 'abstract'] as const) {
      host.show({ kind });
      assert.equal(host.snapshot.arrangement, arrangement);
    }
    assert.equal(host.edit({ kind: 'addNode', id: 'z' }).arrangement, undefined);
    assert.deepEqual(placesOf(host.show()), placesOf(arranged));
  });

  it('edits what the file holds, and refuses what only the view does', () => {
    const host = new Host();
    const { edges } = host.show({ kind: 'abstract', open: ['a'] });
    const bundle = edges.find(({ target }) => target === 'cluster:p')!;
    assert.throws(
      () => host.edit({ kind: 'delete', nodes: ['cluster:p'], edges: [] }),
      /A community is not in the file/,
    );
    assert.throws(
      () => host.edit({ kind: 'connect', source: 'a', target: 'cluster:p' }),
      /A community is not in the file/,
    );
    assert.throws(
      () => host.edit({ kind: 'setEdgeLabel', edge: bundle.id, label: 'x' }),
      /Open the community/,
    );
    assert.match(host.edit({ kind: 'addNode', id: 'z', parent: 'cluster:a' }).replacements[0].text, /z/);
    assert.match(
      host
        .edit({ kind: 'setEdgeLabel', edge: edges[0].id, label: 'mine' })
        .replacements.map(({ text }) => text)
        .join(),
      /mine/,
    );
  });

  it('draws with the built-in model, and warns, when the one in the settings cannot be read', () => {
    const host = new Host();
    assert.deepEqual(host.show(undefined, __filename), new Host().show());
    assert.match(JSON.stringify(host.events[0]), /not valid JSON. The built-in model is used/);
  });
});
