import assert from 'node:assert/strict';
import { History } from '../../src/extension/session/history';

const state = (bytes: number) => ({ choices: {}, arrangement: new Uint8Array(bytes) });

describe('the history', () => {
  it('forgets what could be redone when something new is done', () => {
    const history = new History();
    const [before, after] = [state(1), state(2)];
    history.record({ snapshot: before });
    assert.equal(history.undoOrRedo('undo', after), before);
    assert.equal(history.next('redo')?.snapshot, after);
    history.record({ snapshot: before });
    assert.equal(history.next('redo'), undefined);
  });

  it('forgets the oldest steps of a large graph, but never the last', () => {
    const history = new History();
    const [older, last] = [state(1), state(200 << 20)];
    for (const snapshot of [older, last]) history.record({ snapshot });
    assert.equal(history.undoOrRedo('undo', state(0)), last);
    assert.equal(history.next('undo'), undefined);
  });
});
