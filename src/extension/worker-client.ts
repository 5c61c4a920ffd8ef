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

export interface WorkerOptions {
  script: string;
  log(text: string): void;
  /** How long a job may give no sign of life before its worker counts as stuck. */
  stuckAfterMs?: number;
}

export interface RunOptions {
  signal?: AbortSignal;
  onEvent?(event: JobEvent): void;
}

interface PendingJob extends RunOptions {
  request: HostToWorker;
  resolve(output: never): void;
  reject(failure: JobFailure): void;
  lastHeartbeat: number;
  /** Counted in ticks, so that the time for which a computer sleeps does not count. */
  silentTicks: number;
}

export const IDLE_MS = 60_000;
const TICK_MS = 100;
/** Ending a worker costs its compiled code, so a cancelled job first gets a moment to notice. */
const CANCEL_GRACE_MS = 400;
const STUCK_AFTER_MS = 120_000;
/** With a limit of its own, a worker that runs out of memory does not take the extension host with it. */
const LIMITS = { maxOldGenerationSizeMb: 3072 };

export class WorkerClient {
  /** Rises whenever a worker, and with it the live editor, is lost. */
  generation: number = 0;
  private thread?: Worker;
  private watch?: NodeJS.Timeout;
  private readonly pending = new Map<number, PendingJob>();
  private nextId = 0;
  private idleTimer?: NodeJS.Timeout;
  private isDisposed = false;

  /**
   * The worker starts with the first job. It may hold a whole graph, so it ends after `idleMs` without one.
   * `onIdle` lets go of what is only worth holding while the worker lives.
   */
  constructor(
    private readonly options: WorkerOptions,
    private readonly idleMs: number = IDLE_MS,
    private readonly onIdle?: () => void,
  ) {}

  /**
   * Gives a client whose worker is loading already and never ends for being idle. That is this one's worker, with
   * the code that it has compiled and the graph that it has read, unless it is busy.
   */
  handOver(): WorkerClient {
    const client = new WorkerClient(this.options, Infinity);
    const idle = this.pending.size === 0 ? this.thread : undefined;
    if (idle) this.thread = undefined;
    client.attach(idle);
    return client;
  }

  /** Rejects with a `JobFailure`. A job that is cancelled too late still gives its result. */
  run<Name extends JobName>(
    name: Name,
    input: JobInput<Name>,
    options: RunOptions = {},
  ): Promise<JobOutput<Name>> {
    // A job that was being got ready when its owner closed must not start another worker.
    if (this.isDisposed) return Promise.reject(new JobFailure('cancelled', 'Cancelled.'));
    clearTimeout(this.idleTimer);
    const signals = new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));
    const request = { id: this.nextId++, name, input, signals };
    const cancel = (): void => void Atomics.store(signals, SIGNAL.cancelled, 1);
    if (options.signal?.aborted) cancel();
    options.signal?.addEventListener('abort', cancel);
    return new Promise<JobOutput<Name>>((resolve, reject) => {
      const job = { ...options, request, resolve, reject, lastHeartbeat: 0, silentTicks: 0 };
      this.pending.set(request.id, job);
      this.watch ??= setInterval(() => this.checkHeartbeat(), TICK_MS);
      this.post(request);
    }).finally(() => options.signal?.removeEventListener('abort', cancel));
  }

  dispose(): void {
    this.isDisposed = true;
    clearTimeout(this.idleTimer);
    this.endIdleWorker();
    for (const job of this.pending.values()) this.take(job).reject(new JobFailure('cancelled', 'Cancelled.'));
  }

  private post(request: HostToWorker): void {
    (this.thread ?? this.attach()).postMessage(request);
  }

  private attach(worker: Worker = new Worker(this.options.script, { resourceLimits: LIMITS })): Worker {
    let cause = 'The layout process ended unexpectedly.';
    worker.on('message', (message: WorkerToHost) => worker === this.thread && this.receive(message));
    worker.on('error', (error: NodeJS.ErrnoException) => {
      if (worker !== this.thread) return;
      this.options.log(error.stack ?? error.message);
      if (error.code === 'ERR_WORKER_OUT_OF_MEMORY') cause = 'The layout process ran out of memory.';
    });
    worker.on('exit', () => worker === this.thread && this.replaceWorker(cause));
    return (this.thread = worker);
  }

  private receive(message: WorkerToHost): void {
    const job = this.pending.get(message.id);
    if (!job) return;
    if (message.type === 'event') return job.onEvent?.(message.event);
    if (message.type === 'done') return this.take(job).resolve(message.output as never);
    if (message.kind === 'bug') this.options.log(message.stack ?? message.message);
    this.take(job).reject(new JobFailure(message.kind, message.message, message.problems));
  }

  private take(job: PendingJob): PendingJob {
    this.pending.delete(job.request.id);
    if (this.pending.size === 0) {
      clearInterval(this.watch);
      this.watch = undefined;
      if (!this.isDisposed && this.idleMs < Infinity)
        this.idleTimer = setTimeout(() => this.endIdleWorker(), this.idleMs).unref();
    }
    return job;
  }

  private checkHeartbeat(): void {
    const [running] = this.pending.values();
    const heartbeat = Atomics.load(running.request.signals, SIGNAL.heartbeat);
    running.silentTicks = heartbeat === running.lastHeartbeat ? running.silentTicks + 1 : 0;
    running.lastHeartbeat = heartbeat;
    // A job without a heartbeat waits for a worker that is starting, and another would start no sooner.
    const isUnwanted = running.signal?.aborted && heartbeat > 0;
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

  private endIdleWorker(): void {
    this.endWorker();
    this.onIdle?.();
  }

  private endWorker(): void {
    void this.thread?.terminate();
    this.thread = undefined;
    this.generation++;
  }
}
