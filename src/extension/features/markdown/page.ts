// The fenced graphs of one Markdown document: their pictures, and the work on those that have none yet.
import { createHash } from 'node:crypto';
import type { CodeBlock, CodeBlockPicture } from '../../../protocol/markdown';

export type PageContext = Omit<CodeBlock, 'text' | 'key'>;
export type Draw = (block: CodeBlock, signal: AbortSignal) => Promise<CodeBlockPicture>;

export interface Block {
  text: string;
  /** The line of the opening fence, counted from 1. */
  line: number;
}

export interface Slot extends Block {
  key: string;
  /** Absent until the block is drawn. */
  picture?: CodeBlockPicture;
  /** The last picture in this place. It stays while there is no newer one, so that the page does not jump. */
  earlierSvg?: string;
}

export class Page {
  slots: Slot[] = [];
  private readonly drawing = new Map<string, AbortController>();

  constructor(
    private readonly draw: Draw,
    private readonly onDrawn: (slot: Slot) => void,
  ) {}

  get isComplete(): boolean {
    return this.drawing.size === 0;
  }

  /** Takes the blocks as they are now. Each is drawn once, however often it is shown. */
  show(blocks: readonly Block[], context: PageContext): Slot[] {
    const keys = keysOf(blocks, context);
    const [wanted, known] = [new Set(keys), new Map(this.slots.map((slot) => [slot.key, slot]))];
    const replaced = this.slots.filter(({ key }) => !wanted.has(key));
    const arePaired = replaced.length === keys.filter((key) => !known.has(key)).length;
    for (const { key } of replaced) this.cancel(key);
    this.slots = blocks.map((block, index) => {
      const key = keys[index];
      const same = known.get(key);
      if (same) return Object.assign(same, block);
      const earlier = arePaired ? replaced.shift() : undefined;
      const slot = { ...block, key, earlierSvg: earlier?.picture?.svg ?? earlier?.earlierSvg };
      void this.fill(slot, context);
      return slot;
    });
    return this.slots;
  }

  dispose(): void {
    for (const key of this.drawing.keys()) this.cancel(key);
  }

  private cancel(key: string): void {
    this.drawing.get(key)?.abort();
    this.drawing.delete(key);
  }

  /** A failure is a result too: trying again at each refresh would never end. */
  private async fill(slot: Slot, context: PageContext): Promise<void> {
    const { key, text } = slot;
    const controller = new AbortController();
    this.drawing.set(key, controller);
    const picture = await this.draw({ text, key, ...context }, controller.signal).catch(
      ({ message }: Error): CodeBlockPicture => ({ problems: [{ severity: 'error', line: 1, message }] }),
    );
    if (controller.signal.aborted) return;
    this.drawing.delete(key);
    slot.picture = picture;
    if (picture.svg) slot.earlierSvg = undefined;
    this.onDrawn(slot);
  }
}

/** Blocks with the same text get different keys, since the ids in a picture are made from its key. */
function keysOf(blocks: readonly Block[], context: PageContext): string[] {
  const counts = new Map<string, number>();
  return blocks.map(({ text }) => {
    const hash = createHash('sha256').update(JSON.stringify(context)).update(text).digest('hex').slice(0, 16);
    counts.set(hash, (counts.get(hash) ?? 0) + 1);
    return `${hash}-${counts.get(hash)}`;
  });
}
