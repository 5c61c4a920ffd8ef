import type { Source } from '../protocol/snapshot';
import { JobFailure, type Diagnosis } from '../protocol/worker';
import type { Reader } from './reader';
import type { Task } from './task';

/** Each graph of a file costs a pass over all of it, so later graphs are checked up to this many bytes in all. */
const CHECK_BUDGET = 2_000_000;

/** What a preview would report, for each graph of the file. The reader keeps the graph for a preview that may follow. */
export function problemsOf(reader: Reader, source: Source, task: Task): Diagnosis[] {
  const problems = new Map<string, Diagnosis>();
  try {
    for (let graphIndex = 0, count = 1; graphIndex < count; graphIndex++) {
      const { graph, reading } = reader.read({ ...source, graphIndex });
      // An image may change before that preview opens.
      if (graph.images?.length) reader.forget();
      for (const problem of reading.problems) problems.set(`${problem.range} ${problem.message}`, problem);
      count = Math.min(reading.graphNames.length, CHECK_BUDGET / source.bytes.length);
      task.progress('Reading', 0);
    }
  } catch (error) {
    if (error instanceof JobFailure && error.kind === 'input') return error.problems;
    throw error;
  }
  return [...problems.values()];
}
