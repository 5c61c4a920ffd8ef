import { drawChanges, type Revision } from '../editing/changes/draw';
import { toHtml } from '../files/html';
import { decodeText } from '../formats/decode';
import { readGraphText } from '../formats/read';
import { readSidecar, updateSidecar } from '../formats/sidecar';
import { sidesOfConflict } from '../formats/sidecar-merging/markers';
import { mergeSidecars } from '../formats/sidecar-merging/merge-files';
import type { ComparedFile, GitJobs } from '../protocol/git';
import { JobFailure, type JobInput, type JobOutput } from '../protocol/worker';
import { decodeArrangement } from './arrangement-bytes';
import { catchInputError } from './input-error';
import { Reader, textOf } from './reader';
import type { JobTable } from './task';

const encoder = new TextEncoder();

export const GIT_JOBS: Pick<JobTable, keyof GitJobs> = {
  drawChanges({ old, now }, { progress }) {
    const changes = drawChanges(revisionOf(old), revisionOf(now), { progress });
    return encoder.encode(toHtml(changes.graph, changes.drawing, 'light', changes));
  },
  imagePaths({ source }) {
    const { fileName, graphIndex } = source;
    const graph = catchInputError(() => readGraphText(textOf(source), fileName, { graphIndex }));
    const folders = [...(graph?.attributes.get('imagepath')?.split(/[;:]/) ?? []), '.'];
    const names = new Set(graph?.images?.map(({ image }) => image.source));
    return [...names].flatMap((name) => folders.map((folder) => `${folder}/${name}`));
  },
  updateSidecar: ({ file, arrangement }) =>
    encoder.encode(updateSidecar(sidecarText(file), decodeArrangement(arrangement))),
  resolveConflict: (input) => catchInputError(() => resolveConflict(input)),
};

/** Not every decoder takes shared memory. */
function sidecarText(bytes: Uint8Array): string {
  return decodeText(bytes.slice(), 'layout.json');
}

function revisionOf({ name, source, sidecar }: ComparedFile): Revision {
  try {
    if (!source || textOf(source).trim() === '') return {};
    const graph = new Reader().read(source).whole;
    return { graph, sidecar: sidecar && catchInputError(() => readSidecar(sidecarText(sidecar))) };
  } catch (error) {
    if (!(error instanceof JobFailure)) throw error;
    const line = error.problems.length > 0 ? `, line ${error.problems[0].range[0] + 1}` : '';
    throw new JobFailure('input', `${name}${line}: ${error.message}`);
  }
}

function resolveConflict({ file, stages }: JobInput<'resolveConflict'>): JobOutput<'resolveConflict'> {
  const marked = sidesOfConflict(sidecarText(file));
  if (!marked) return undefined;
  const [base, ours, theirs] = [stages.base, stages.ours, stages.theirs].map(
    (bytes) => bytes && sidecarText(bytes),
  );
  // Each side of the marked file also holds what git could merge of the other.
  const sides = ours && theirs ? { base, ours, theirs } : marked;
  return {
    merge: encoder.encode(mergeSidecars(sides).text),
    ours: encoder.encode(sides.ours),
    theirs: encoder.encode(sides.theirs),
  };
}
