import assert from 'node:assert/strict';
import type { ViewToHost } from '../../src/protocol/view';
import { Channel } from '../../webview/channel';

const frame = (dx: number): ViewToHost => ({
  type: 'gesture',
  version: 1,
  gesture: { kind: 'move', nodes: ['a'], dx, dy: 0 },
});
const drop: ViewToHost = { type: 'drop', version: 1 };

function open() {
  const sent: ViewToHost[] = [];
  return { sent, channel: new Channel((message) => sent.push(message)) };
}

describe('the channel to the host', () => {
  it('keeps one frame in flight, and then sends only the newest', () => {
    const { sent, channel } = open();
    for (const dx of [1, 2, 3]) channel.enqueue(frame(dx));
    assert.deepEqual(sent, [frame(1)]);
    channel.answered();
    assert.deepEqual(sent, [frame(1), frame(3)]);
    channel.answered();
    assert.equal(channel.busy, false);
  });

  it('keeps the last frame, the drop, an undo and the next gesture in order', () => {
    const { sent, channel } = open();
    for (const message of [frame(1), frame(2), drop, { type: 'undo' } as const, frame(5)])
      channel.enqueue(message);
    while (channel.busy) channel.answered();
    assert.deepEqual(sent, [frame(1), frame(2), drop, { type: 'undo' }, frame(5)]);
  });

  it('does not send a waiting frame of a cancelled gesture', () => {
    const { sent, channel } = open();
    const cancel: ViewToHost = { type: 'cancelGesture', version: 1 };
    for (const message of [frame(1), frame(2), cancel]) channel.enqueue(message);
    channel.answered();
    assert.deepEqual(sent, [frame(1), cancel]);
  });

  it('calls back when that very message has been answered', () => {
    const { channel } = open();
    let calls = 0;
    channel.enqueue(frame(1));
    channel.enqueue(drop, () => calls++);
    channel.answered();
    assert.equal(calls, 0);
    channel.answered();
    assert.equal(calls, 1);
  });
});
