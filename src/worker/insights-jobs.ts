import { insightsOf } from '../analysis/network/insights';
import { networkOf } from '../analysis/network/network';
import { overlapOf } from '../analysis/network/overlap';
import { thresholdOf } from '../editing/lens/threshold';
import { categoriesOf, withAttributeTable, type Described } from '../formats/matrix/attributes';
import { buildNetwork } from '../formats/matrix/network';
import { arcsAt } from '../formats/matrix/scores';
import { readStudy, StudyError, type NamedBytes, type Study } from '../formats/matrix/study';
import { thresholdFor, usualThreshold } from '../formats/matrix/thresholds';
import type { Graph } from '../model/graph';
import { encode } from '../protocol/encoded';
import type { Findings, InsightsJobs, TableFault } from '../protocol/insights';
import { JobFailure, type JobInput, type JobOutput } from '../protocol/worker';
import { catchInputError } from './input-error';
import { Reader } from './reader';
import type { JobTable } from './task';

/** More arcs than `most` are slow to draw and hard to read, so a threshold for `calm` ones is suggested. */
const ARCS = { most: 10_000, calm: 3_000 };

export function insightsJobs(reader: Reader): Pick<JobTable, keyof InsightsJobs> {
  const referenceReader = new Reader();
  let last: Study | undefined;
  const study = (): Study => {
    if (!last) throw new JobFailure('lost', 'The matrix is no longer loaded. Try again.');
    return last;
  };
  return {
    readStudy: ({ matrix, deviations, attributes }) =>
      orFault(() => {
        last = readStudy({
          matrix: owned(matrix),
          deviations: deviations && owned(deviations),
          attributes: attributes && owned(attributes),
        });
        return { threshold: usualThreshold(last.scores) };
      }),
    countArcs: ({ threshold }) => countArcs(study(), threshold),
    buildNetwork: ({ threshold }) => orFault(() => buildNetwork(study(), threshold)),
    findInsights: (input) => findInsights(reader, input),
    findOverlap: ({ source, reference }, task) => {
      const [own, known] = [reader.read(source), referenceReader.read(reference)].map(({ network }) =>
        networkOf(network),
      );
      return { overlap: encode(overlapOf(own, known, undefined, (done) => task.progress('Rewiring', done))) };
    },
  };
}

/** Not every decoder takes shared memory. */
function owned({ name, bytes }: NamedBytes): NamedBytes {
  return { name, bytes: bytes.slice() };
}

function orFault<T>(work: () => T): T | { fault: TableFault } {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof StudyError)) throw error;
    const { message, line, column } = error.fault;
    return { fault: { file: error.file, message, line, column } };
  }
}

function countArcs({ scores }: Study, threshold: number): JobOutput<'countArcs'> {
  const arcs = arcsAt(scores, threshold);
  if (arcs <= ARCS.most) return { arcs };
  const higher = thresholdFor(scores, ARCS.calm);
  const calmer = { threshold: higher, arcs: arcsAt(scores, higher) };
  return calmer.arcs > 0 ? { arcs, calmer } : { arcs };
}

function findInsights(reader: Reader, input: JobInput<'findInsights'>): JobOutput<'findInsights'> {
  const file = reader.read(input.source);
  const { graph, added, problem } = described(file.network, input.attributes);
  const network = networkOf(graph);
  const { names, likeliest } = categoriesOf(network, added);
  const category = names.find((name) => name === input.category) ?? likeliest;
  const chosen = thresholdOf(file.whole, input.source.lens?.threshold);
  const threshold = chosen && `|${chosen.by}| ≥ ${chosen.value}`;
  const findings: Findings = {
    ...insightsOf(network, category),
    threshold,
    categories: names,
    category,
    attributesProblem: problem,
  };
  const key = JSON.stringify([file.textDigest, input.source.graphIndex, chosen]);
  return { findings: encode(findings), category, key };
}

function described(graph: Graph, table?: NamedBytes): Described & { problem?: string } {
  if (!table) return { graph };
  return catchInputError(
    () => withAttributeTable(graph, owned(table).bytes, table.name),
    ({ line, column, message }) => ({
      graph,
      problem: `${table.name}, line ${line}, column ${column}: ${message}`,
    }),
  );
}
