import assert from 'node:assert/strict';
import { closeEditors, code, faults, start, stop } from './shared';

export const mochaHooks: Mocha.RootHookObject = {
  beforeAll: start,
  afterEach: closeEditors,
  async afterAll() {
    await stop();
    assert.deepEqual(faults, [], 'the view raised errors');
    assert.deepEqual(code?.outside ?? [], [], 'something asked for another host');
  },
};
