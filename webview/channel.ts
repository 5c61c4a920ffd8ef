import type { ViewToHost } from '../src/protocol/view';

const ANSWERED: readonly ViewToHost['type'][] = ['gesture', 'drop', 'cancelGesture', 'arrange'];

interface Request {
  message: ViewToHost;
  done?: () => void;
}

/**
 * Sends edits in the order that the user made them, one at a time. A frame of a gesture that is
 * still waiting gives way to the next, so that a slow engine skips frames and never falls behind.
 */
export class Channel {
  private readonly waiting: Request[] = [];
  private inFlight: Request | undefined;

  constructor(readonly post: (message: ViewToHost) => void) {}

  get busy(): boolean {
    return this.inFlight !== undefined;
  }

  /** `done` is called once the answer has been applied. */
  enqueue(message: ViewToHost, done?: () => void): void {
    const supersedes = message.type === 'gesture' || message.type === 'cancelGesture';
    if (supersedes && this.waiting.at(-1)?.message.type === 'gesture') this.waiting.pop();
    this.waiting.push({ message, done });
    this.flush();
  }

  answered(): void {
    const request = this.inFlight;
    this.inFlight = undefined;
    request?.done?.();
    this.flush();
  }

  private flush(): void {
    while (!this.inFlight) {
      const request = this.waiting.shift();
      if (!request) return;
      if (ANSWERED.includes(request.message.type)) this.inFlight = request;
      this.post(request.message);
    }
  }
}
