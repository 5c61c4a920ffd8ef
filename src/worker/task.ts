import type { JobEvent } from '../protocol/worker';

/** A running job's line to the host. */
export interface Task {
  send(event: JobEvent): void;
  /** Throws once the job is cancelled. */
  progress(phase: string, fraction: number): void;
}
