import type { HostToInsights, InsightsSubject, InsightsToHost } from '../../src/protocol/insights';

/** It outlives a reload of the window. */
interface Stored {
  subject?: InsightsSubject;
  tab?: number;
}

declare function acquireVsCodeApi(): {
  postMessage(message: InsightsToHost): void;
  getState(): Stored | undefined;
  setState(state: Stored): void;
};

const api = acquireVsCodeApi();

export function post(message: InsightsToHost): void {
  api.postMessage(message);
}

export function stored(): Stored {
  return api.getState() ?? {};
}

export function store(part: Stored): void {
  api.setState({ ...stored(), ...part });
}

/** The listener gets whole messages, however many pieces they came in. */
export function onMessage(listener: (message: Exclude<HostToInsights, { type: 'piece' }>) => void): void {
  const held: Uint8Array[] = [];
  window.addEventListener('message', ({ data: message }: MessageEvent<HostToInsights>) => {
    if (message.type === 'state' || message.type === 'subject') return listener(message);
    held.push(message.bytes);
    if (message.type !== 'piece') listener({ type: message.type, bytes: joined(held.splice(0)) });
  });
}

function joined(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let offset = 0;
  for (const piece of pieces) {
    whole.set(piece, offset);
    offset += piece.length;
  }
  return whole;
}
