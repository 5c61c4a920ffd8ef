import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { mock } from 'node:test';
import { download } from '../../scripts/lib/download.mjs';

describe('download', () => {
  let folder;
  let notices;
  const attempts = () => fs.readFileSync(path.join(folder, 'attempts'), 'utf8').length;
  /** Runs a program that fails with the message so many times, with two more tries allowed. */
  function fetchAfter(failures, message) {
    fs.writeFileSync(
      path.join(folder, 'fetch.js'),
      `const fs = require('fs');
       fs.appendFileSync('attempts', '.');
       if (fs.statSync('attempts').size > ${failures}) console.log('fetched');
       else { console.error(${JSON.stringify(message)}); process.exitCode = 1; }`,
    );
    return download(process.execPath, ['fetch.js'], { cwd: folder }, [0, 0]);
  }

  beforeEach(() => {
    folder = fs.mkdtempSync(path.join(os.tmpdir(), 'download-'));
    notices = mock.method(console, 'error', () => {}).mock;
  });
  afterEach(() => {
    notices.restore();
    fs.rmSync(folder, { recursive: true });
  });

  for (const message of ['npm error code ECONNRESET', 'npm ERR! code E503', 'E: Failed to fetch x.deb']) {
    it(`tries again after "${message}", and says so`, () => {
      assert.equal(fetchAfter(2, message), 'fetched');
      assert.equal(attempts(), 3);
      assert.equal(notices.callCount(), 2);
    });
  }

  it('gives up with the cause when the pauses are used up', () => {
    assert.throws(() => fetchAfter(3, 'npm error code ETIMEDOUT'), /ETIMEDOUT/);
    assert.equal(attempts(), 3);
  });

  it('does not repeat a failure that the network did not cause', () => {
    assert.throws(() => fetchAfter(1, 'npm error code E404'), /E404/);
    assert.equal(attempts(), 1);
  });
});
