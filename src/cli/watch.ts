// Looks at the files again and again. Unlike the system's notifications, that survives saves by renaming, links,
// folders that come and go, and network drives.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Job } from './arguments';
import { stampOf } from './disk';
import type { Exporter } from './exporter';
import { OverwriteCheck, sourcesOf } from './overwrite-check';
import type { Item, OutputPlan, Planner } from './plan';
import type { Terminal } from './terminal';

const LEAST_PAUSE_MS = 150;
/** A large folder is looked at less often, so that it takes no more than this share of the time. */
const BUSY_SHARE = 0.05;

export class Watch {
  /** The state of each input's files at the last look, and at its last export. */
  private seen = new Map<string, string>();
  private readonly exported = new Map<string, string>();
  private failures = new Set<string>();

  constructor(
    private readonly job: Job,
    private readonly planner: Planner,
    private readonly exporter: Exporter,
  ) {}

  async run({ tell, signal }: Terminal): Promise<void> {
    this.look(this.planner.plan());
    await this.round();
    tell('Watching for changes. Ctrl+C ends it.');
    for (let cost = 0; !signal?.aborted;) {
      await sleep(Math.max(LEAST_PAUSE_MS, cost / BUSY_SHARE));
      cost = signal?.aborted ? 0 : await this.round();
    }
  }

  /** Gives the time that looking took. */
  private async round(): Promise<number> {
    const start = performance.now();
    const plan = this.planner.plan();
    const due = this.look(plan);
    const cost = performance.now() - start;
    if (due.length === 0) return cost;
    const hasModel = this.exporter.loadModel();
    const overwrites = new OverwriteCheck(plan.items, this.job);
    for (const item of due) {
      const before = this.stampOfText(item);
      if (hasModel) await this.exporter.export(item, overwrites);
      // Only now is it known which images it names.
      this.exported.set(item.input, before + this.stampOfImages(item));
    }
    return cost;
  }

  /** The items that changed, and have since been still for one look: a file may be half written, or gone for a moment. */
  private look({ items, failures }: OutputPlan): Item[] {
    for (const { path, error } of failures) if (!this.failures.has(path)) this.exporter.fail(path, error);
    this.failures = new Set(failures.map(({ path }) => path));
    const last = this.seen;
    this.seen = new Map(items.map((item) => [item.input, this.stampOfText(item) + this.stampOfImages(item)]));
    return items.filter(({ input }) => {
      const stamp = this.seen.get(input);
      return stamp === last.get(input) && stamp !== this.exported.get(input);
    });
  }

  private stampOfText({ input, output }: Item): string {
    return [output, ...sourcesOf(input, this.job).map(stampOf)].join();
  }

  private stampOfImages({ input }: Item): string {
    return (this.exporter.images.get(input) ?? []).map(stampOf).join();
  }
}
