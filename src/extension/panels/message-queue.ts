import { setImmediate as nextTurn } from 'node:timers/promises';
import { inPieces, type MessagePart } from '../../protocol/pieces';

/** Sends messages to a page in order, a large one over several turns of the event loop. */
export class MessageQueue<Message extends { type: string }> {
  private readonly waiting: Message[] = [];
  private isOpen = true;

  constructor(private readonly send: (part: MessagePart<Message>) => unknown) {}

  post(message: Message): void {
    if (this.isOpen && this.waiting.push(message) === 1) void this.drain();
  }

  /** What has not been sent yet is dropped. */
  close(): void {
    this.isOpen = false;
  }

  private async drain(): Promise<void> {
    for (; this.waiting.length > 0; this.waiting.shift()) {
      for (const part of inPieces(this.waiting[0])) {
        if (!this.isOpen) return;
        const delivery = this.send(part);
        // Pieces that pile up before the connection would be joined again, in one go.
        if (part.type === 'piece') await Promise.allSettled([delivery, nextTurn()]);
      }
    }
  }
}
