import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { WorkerClient, type RunOptions } from '../../src/extension/worker-client';

/** Does what the job's input says, after telling that it has begun. */
const WORKER = `
const { parentPort, threadId } = require('node:worker_threads');
parentPort.on('message', ({ id, input, signals }) => {
  Atomics.add(signals, 1, 1);
  parentPort.postMessage({ id, type: 'event', event: {} });
  if (input === 'hang') for (;;);
  if (input === 'crash') throw new Error('crashed');
  parentPort.postMessage({ id, type: 'done', output: threadId });
});`;

describe('the worker client', () => {
  let folder: string;
  let client: WorkerClient;
  const options = () => ({ script: path.join(folder, 'worker.js'), log: () => undefined });
  const start = (stuckAfterMs?: number) => (client = new WorkerClient({ ...options(), stuckAfterMs }));
  const run = (input: string, options?: RunOptions) => client.run('read', input as never, options);

  before(() => {
    folder = fs.mkdtempSync(path.join(os.tmpdir(), 'client-'));
    fs.writeFileSync(path.join(folder, 'worker.js'), WORKER);
  });
  afterEach(() => client.dispose());
  after(() => fs.rmSync(folder, { recursive: true }));

  it('keeps its worker from job to job', async () => {
    start();
    assert.equal(await run('work'), await run('work'));
  });

  it('fails only the job that crashed, and gives those behind it to a new worker', async () => {
    start();
    const first = await run('work');
    const [crash, next] = [run('crash'), run('work')];
    await assert.rejects(crash, { kind: 'lost' });
    assert.notEqual(await next, first);
  });

  it('ends a worker that does not notice that it was cancelled', async () => {
    start();
    const control = new AbortController();
    const hang = run('hang', { signal: control.signal, onEvent: () => control.abort() });
    await assert.rejects(hang, { kind: 'cancelled' });
    assert.equal(typeof (await run('work')), 'number');
  });

  it('ends a worker that gives no sign of life', async () => {
    start(300);
    await assert.rejects(run('hang'), { kind: 'lost', message: /stopped responding/ });
  });

  it('leaves no job waiting when it is disposed of', async () => {
    start();
    const hang = run('hang');
    client.dispose();
    await assert.rejects(hang, { kind: 'cancelled' });
  });

  describe('on demand', () => {
    it('ends its worker only when no job is left, and starts another for the next', async () => {
      let rest: () => void;
      const rested = new Promise<void>((resolve) => (rest = resolve));
      client = new WorkerClient(options(), 0, () => rest());
      const [first, second] = await Promise.all([run('work'), run('work')]);
      assert.equal(first, second);
      await rested;
      assert.notEqual(await run('work'), first);
    });

    it('hands an idle worker over for good, and keeps a busy one', async () => {
      const owner = (client = new WorkerClient(options()));
      const busy = run('work');
      const stranger = owner.handOver();
      const thread = await busy;
      const heir = owner.handOver();
      try {
        assert.notEqual(await run('work'), thread);
        owner.dispose();
        client = stranger;
        assert.notEqual(await run('work'), thread);
        client = heir;
        assert.equal(await run('work'), thread);
      } finally {
        stranger.dispose();
        heir.dispose();
      }
    });

    it('starts no worker once it is disposed of', async () => {
      client = new WorkerClient(options());
      client.dispose();
      await assert.rejects(run('work'), { kind: 'cancelled' });
    });
  });
});
