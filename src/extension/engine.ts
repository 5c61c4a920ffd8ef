// Runs jobs in a worker thread, and replaces the thread when it dies or does not react.
import { Worker } from 'node:worker_threads';
import {
  JobFailure,
  SIGNAL,
  type HostToWorker,
  type JobEvent,
  type JobInput,
  type JobName,
  type JobOutput,
  type WorkerToHost,
} from '../protocol/worker';

export interface EngineOptions {
  script: string;
  log(text: string): void;
  /** How long a job may give no sign of life before its worker counts as stuck. */
  stuckAfterMs?: number;
}

export interface RunOptions {
  signal?: AbortSignal;
  onEvent?(event: JobEvent): void;
}

interface Pending extends RunOptions {
  request: HostToWorker;
  resolve(output: never): void;
  reject(failure: JobFailure): void;
  lastPulse: number;
  /** Counted in ticks, so that the time for which a computer sleeps does not count. */
  silentTicks: number;
}

const TICK_MS = 100;
/** Ending a worker costs its compiled code, so a cancelled job first gets a moment to notice. */
const CANCEL_GRACE_MS = 400;
const STUCK_AFTER_MS = 120_000;
/** With a limit of its own, a worker that runs out of memory does not take the extension host with it. */
const HEAP_LIMIT_MB = 3072;

export class Engine {
  /** Rises whenever a worker, and with it the live editor, is lost. */
  generation: number = 0;
  private worker?: Worker;
  private watch?: NodeJS.Timeout;
  private readonly pending = new Map<number, Pending>();
  private nextId = 0;

  constructor(private readonly options: EngineOptions) {}

  /** Has the worker load while its first job is being got ready. */
  start(): Worker {
    return (this.worker ??= this.startWorker());
  }

  /** Rejects with a `JobFailure`. A job that is cancelled too late still gives its result. */
  run<Name extends JobName>(
    name: Name,
    input: JobInput<Name>,
    options: RunOptions = {},
  ): Promise<JobOutput<Name>> {
    const signals = new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));
    const request = { id: this.nextId++, name, input, signals };
    const cancel = (): void => void Atomics.store(signals, SIGNAL.cancelled, 1);
    if (options.signal?.aborted) cancel();
    options.signal?.addEventListener('abort', cancel);
    return new Promise<JobOutput<Name>>((resolve, reject) => {
      this.pending.set(request.id, { ...options, request, resolve, reject, lastPulse: 0, silentTicks: 0 });
      this.watch ??= setInterval(() => this.checkPulse(), TICK_MS);
      this.post(request);
    }).finally(() => options.signal?.removeEventListener('abort', cancel));
  }

  dispose(): void {
    this.endWorker();
    for (const job of this.pending.values()) this.take(job).reject(new JobFailure('cancelled', 'Cancelled.'));
  }

  private post(request: HostToWorker): void {
    this.start().postMessage(request);
  }

  private startWorker(): Worker {
    const worker = new Worker(this.options.script, {
      resourceLimits: { maxOldGenerationSizeMb: HEAP_LIMIT_MB },
    });
    let cause = 'The layout process ended unexpectedly.';
    worker.on('message', (message: WorkerToHost) => worker === this.worker && this.receive(message));
    worker.on('error', (error: NodeJS.ErrnoException) => {
      this.options.log(error.stack ?? error.message);
      if (error.code === 'ERR_WORKER_OUT_OF_MEMORY') cause = 'The layout process ran out of memory.';
    });
    worker.on('exit', () => worker === this.worker && this.replaceWorker(cause));
    return worker;
  }

  private receive(message: WorkerToHost): void {
    const job = this.pending.get(message.id);
    if (!job) return;
    if (message.type === 'event') return job.onEvent?.(message.event);
    if (message.type === 'done') return this.take(job).resolve(message.output as never);
    if (message.kind === 'bug') this.options.log(message.stack ?? message.message);
    this.take(job).reject(new JobFailure(message.kind, message.message, message.problems));
  }

  private take(job: Pending): Pending {
    this.pending.delete(job.request.id);
    if (this.pending.size === 0) {
      clearInterval(this.watch);
      this.watch = undefined;
    }
    return job;
  }

  private checkPulse(): void {
    const [running] = this.pending.values();
    const pulse = Atomics.load(running.request.signals, SIGNAL.pulse);
    running.silentTicks = pulse === running.lastPulse ? running.silentTicks + 1 : 0;
    running.lastPulse = pulse;
    // A job without a pulse waits for a worker that is starting, and another would start no sooner.
    const isUnwanted = running.signal?.aborted && pulse > 0;
    const limit = isUnwanted ? CANCEL_GRACE_MS : (this.options.stuckAfterMs ?? STUCK_AFTER_MS);
    if (running.silentTicks * TICK_MS >= limit) this.replaceWorker('The layout process stopped responding.');
  }

  /** The job that was running fails. Those behind it go to the new worker. */
  private replaceWorker(cause: string): void {
    this.endWorker();
    const [running, ...waiting] = this.pending.values();
    if (!running) return;
    this.take(running).reject(new JobFailure(running.signal?.aborted ? 'cancelled' : 'lost', cause));
    for (const job of waiting) this.post(job.request);
  }

  private endWorker(): void {
    void this.worker?.terminate();
    this.worker = undefined;
    this.generation++;
  }
}
