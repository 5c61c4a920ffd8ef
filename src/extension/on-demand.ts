import { JobFailure, type JobInput, type JobName, type JobOutput } from '../protocol/worker';
import { Engine, type EngineOptions, type RunOptions } from './engine';

export const IDLE_MS = 60_000;

/** A worker that starts with its first job. It may hold a whole graph, so it ends when it has had none for a while. */
export class OnDemandEngine {
  private engine: Engine;
  private running = 0;
  private timer?: NodeJS.Timeout;
  private isDisposed = false;

  /** `onRest` lets go of what is only worth holding while the worker lives. */
  constructor(
    private readonly options: EngineOptions,
    private readonly onRest?: () => void,
    private readonly idleMs: number = IDLE_MS,
  ) {
    this.engine = new Engine(options);
  }

  async run<Name extends JobName>(
    name: Name,
    input: JobInput<Name>,
    options?: RunOptions,
  ): Promise<JobOutput<Name>> {
    // A job that was being got ready when its owner closed must not start another worker.
    if (this.isDisposed) throw new JobFailure('cancelled', 'Cancelled.');
    clearTimeout(this.timer);
    this.running++;
    try {
      return await this.engine.run(name, input, options);
    } finally {
      if (--this.running === 0 && !this.isDisposed)
        this.timer = setTimeout(() => this.rest(), this.idleMs).unref();
    }
  }

  /** Gives its worker away, with the code that it has compiled and the graph that it has read. A busy one is kept. */
  handOver(): Engine {
    const fresh = new Engine(this.options);
    if (this.running > 0) return fresh;
    const { engine } = this;
    this.engine = fresh;
    return engine;
  }

  dispose(): void {
    this.isDisposed = true;
    clearTimeout(this.timer);
    this.rest();
  }

  private rest(): void {
    this.engine.dispose();
    this.onRest?.();
  }
}
