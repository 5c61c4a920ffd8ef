import type { JobInput, JobName, JobOutput } from '../../protocol/worker';
import { Engine, type EngineOptions } from '../engine';

const IDLE_MS = 60_000;

/** A worker that starts with its first job, and ends when it has had none for a while. */
export class OnDemandEngine {
  private readonly engine: Engine;
  private running = 0;
  private timer?: NodeJS.Timeout;

  constructor(
    options: EngineOptions,
    private readonly onIdle?: () => void,
  ) {
    this.engine = new Engine(options);
  }

  async run<Name extends JobName>(
    name: Name,
    input: JobInput<Name>,
    signal: AbortSignal,
  ): Promise<JobOutput<Name>> {
    clearTimeout(this.timer);
    this.running++;
    try {
      return await this.engine.run(name, input, { signal });
    } finally {
      if (--this.running === 0) this.timer = setTimeout(() => this.dispose(), IDLE_MS).unref();
    }
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.engine.dispose();
    this.onIdle?.();
  }
}
