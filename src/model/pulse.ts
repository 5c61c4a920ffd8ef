// A layout is cancelled by its `progress` throwing. Passes over all nodes or edges are everywhere, down to the spatial
// indexes and the solver, and each is long in a huge graph. They call `pulse`, and need not be handed a context.

/** It throws when the work is cancelled. `fraction` is of this phase. */
export type Progress = (phase: string, fraction: number) => void;

const ITEMS_PER_REPORT = 1000;

let repeatReport: (() => void) | undefined;
let items = 0;

/** Counts work on that many nodes, edges or the like. Within a layout it throws if that is cancelled; elsewhere never. */
export function pulse(count: number = 1): void {
  items += count;
  if (items < ITEMS_PER_REPORT) return;
  items = 0;
  repeatReport?.();
}

/** Runs synchronous work, during which `pulse` repeats the work's last report now and then. */
export function withPulse<T>(progress: Progress, work: (progress: Progress) => T): T {
  const outer = repeatReport;
  let [lastPhase, lastFraction] = ['Preparing', 0];
  repeatReport = (): void => progress(lastPhase, lastFraction);
  try {
    return work((phase, fraction) => progress((lastPhase = phase), (lastFraction = fraction)));
  } finally {
    repeatReport = outer;
  }
}
