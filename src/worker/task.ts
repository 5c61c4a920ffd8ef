import type { JobEvent, JobInput, JobName, JobOutput } from '../protocol/worker';

/** How a running job reports to the host. */
export interface Task {
  send(event: JobEvent): void;
  /** Throws once the job is cancelled. */
  progress(phase: string, fraction: number): void;
}

export type JobTable = {
  [Name in JobName]: (input: JobInput<Name>, task: Task) => JobOutput<Name> | Promise<JobOutput<Name>>;
};
