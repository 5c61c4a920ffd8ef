import { decode } from '../../src/protocol/encoded';
import type { Answers, ElementId, ExploreNews, ExploreRequest, Question } from '../../src/protocol/explore';
import type { Channel } from '../channel';
import type { Item } from '../scene/item';

export function idOf({ kind, data }: Item): ElementId {
  return { kind, id: data.id };
}

/** Asks the host for what the file knows and the drawing does not. */
export class SourceQueries {
  private readonly waiting = new Map<number, (answer: unknown) => void>();
  private serial = 0;

  constructor(private readonly channel: Channel) {}

  tell(request: ExploreRequest): void {
    this.channel.post({ type: 'explore', request });
  }

  ask<Asked extends Question>(question: Asked): Promise<Answers[Asked['kind']] | undefined> {
    const serial = this.serial++;
    this.tell({ kind: 'ask', serial, question });
    return new Promise((resolve) => this.waiting.set(serial, resolve as (answer: unknown) => void));
  }

  answered({ serial, answer }: Extract<ExploreNews, { kind: 'answer' }>): void {
    this.waiting.get(serial)?.(answer && decode(answer));
    this.waiting.delete(serial);
  }
}
