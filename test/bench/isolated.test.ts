import assert from 'node:assert/strict';
import { runIsolated } from '../../bench/isolated/run';

describe('an engine in a process of its own', function () {
  this.timeout(60_000);

  it('reports its picture and memory, and goes on after a graph that fails', async () => {
    const terms = { seconds: 50, wantsPicture: true };
    const [failed, run] = await runIsolated({ style: 'tree' }, ['graph {', 'graph { a -- b }'], terms);
    assert.ok('failure' in failed && !('failure' in run));
    assert.equal(run.picture.nodes.length, 2);
    assert.ok(run.peak >= run.idle && run.idle > 10);
  });

  it('is stopped at the time limit, and says so', async () => {
    assert.deepEqual(
      await runIsolated('dot', ['graph { a }', 'graph { b }'], { seconds: 0.001, wantsPicture: false }),
      [{ failure: 'hit the time limit of 0.001 s' }, { failure: 'was not tried after that' }],
    );
  });
});
