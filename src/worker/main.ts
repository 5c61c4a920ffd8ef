// The worker thread: it does one job after the other, and answers each exactly once.
import { parentPort, type MessagePort } from 'node:worker_threads';
import { RefusedEdit } from '../model/edit';
import { PIECE_BYTES } from '../protocol/pieces';
import { JobFailure, SIGNAL, type HostToWorker, type WorkerToHost } from '../protocol/worker';
import { createJobs } from './jobs';
import type { Task } from './task';

const PROGRESS_INTERVAL_MS = 100;

/** Moves a message's large fields to shared memory, so that the host copies them neither now nor when it sends them back. */
function withSharedBytes<T>(message: T): T {
  const large = Object.entries(message ?? {}).flatMap(([key, value]) => {
    if (!(value instanceof Uint8Array) || value.length <= PIECE_BYTES) return [];
    const shared = new Uint8Array(new SharedArrayBuffer(value.length));
    shared.set(value);
    return [[key, shared]];
  });
  return large.length > 0 ? { ...message, ...Object.fromEntries(large) } : message;
}

function taskFor({ id, signals }: HostToWorker, port: MessagePort): Task {
  let lastReport = performance.now();
  const task: Task = {
    send: (event) =>
      port.postMessage({ id, type: 'event', event: withSharedBytes(event) } satisfies WorkerToHost),
    progress: (phase, fraction) => {
      if (Atomics.load(signals, SIGNAL.cancelled)) throw new JobFailure('cancelled', 'Cancelled.');
      Atomics.add(signals, SIGNAL.heartbeat, 1);
      if (performance.now() - lastReport < PROGRESS_INTERVAL_MS) return;
      lastReport = performance.now();
      task.send({ type: 'progress', phase, fraction });
    },
  };
  return task;
}

function failureMessage(id: number, error: unknown): WorkerToHost {
  const { message, stack } = error instanceof Error ? error : new Error(String(error));
  if (error instanceof JobFailure)
    return { id, type: 'failed', kind: error.kind, message, problems: error.problems };
  return { id, type: 'failed', kind: error instanceof RefusedEdit ? 'refused' : 'bug', message, stack };
}

function serve(port: MessagePort): void {
  const jobs = createJobs();
  port.on('message', async (request: HostToWorker) => {
    try {
      const task = taskFor(request, port);
      task.progress('Starting', 0);
      const output = withSharedBytes(await jobs[request.name](request.input as never, task));
      port.postMessage({ id: request.id, type: 'done', output } satisfies WorkerToHost);
    } catch (error) {
      port.postMessage(failureMessage(request.id, error));
    }
  });
}

if (parentPort) serve(parentPort);
