import type { Snapshot } from '../../protocol/snapshot';
import type { TextChange } from '../../protocol/worker';

export type Direction = 'undo' | 'redo';

/** The other side of one action: the state before it while it can be undone, and after it while it can be redone. */
export interface Step {
  snapshot: Snapshot;
  text?: Record<Direction, TextChange>;
  /** The sidecar's bytes after each direction, where the action resolved a merge conflict in it. */
  sidecar?: Record<Direction, Uint8Array>;
}

const MAX_STEPS = 200;
const MAX_BYTES = 128 * 1024 * 1024;

/** What the user did in the previews of one graph, in order. */
export class History {
  private readonly steps: Record<Direction, Step[]> = { undo: [], redo: [] };

  record(step: Step): void {
    const { undo, redo } = this.steps;
    undo.push(step);
    redo.length = 0;
    while (undo.length > MAX_STEPS || (undo.length > 1 && bytesHeldBy(undo) > MAX_BYTES)) undo.shift();
  }

  next(direction: Direction): Step | undefined {
    return this.steps[direction].at(-1);
  }

  /** Takes the next step, leaving `current` for the way back. */
  undoOrRedo(direction: Direction, current: Snapshot): Snapshot {
    const step = this.steps[direction].pop();
    if (!step) return current;
    this.steps[direction === 'undo' ? 'redo' : 'undo'].push({ ...step, snapshot: current });
    return step.snapshot;
  }

  /** Forgets a step that can no longer be taken, so that those behind it can. */
  skip(direction: Direction): void {
    this.steps[direction].pop();
  }
}

function bytesHeldBy(steps: readonly Step[]): number {
  const held = steps.flatMap(({ snapshot: { arrangement, picture } }) => [
    arrangement,
    picture?.drawing,
    picture?.source.bytes,
  ]);
  return [...new Set(held)].reduce((sum, bytes) => sum + (bytes?.length ?? 0), 0);
}
