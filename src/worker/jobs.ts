import { hasValidChecksum, withChecksum } from '../files/checksum';
import { exportDrawing } from '../files/export';
import { isSourceGraph } from '../files/sources';
import { decode } from '../protocol/encoded';
import { checkSidecar } from './arrangement-bytes';
import { drawCodeBlock } from './code-block';
import { draft } from './draft';
import { draw } from './draw';
import { copyText, editText } from './edit-text';
import { exploreJobs } from './explore/jobs';
import { GIT_JOBS } from './git-jobs';
import { insightsJobs } from './insights-jobs';
import { languageJobs } from './language';
import { lensJobs } from './lens-jobs';
import { LiveEditor } from './live-editor';
import { problemsOf } from './problems';
import { Reader, textOf } from './reader';
import type { JobTable } from './task';
import { locateChange } from './text-change';

export function createJobs(): JobTable {
  const reader = new Reader();
  const editor = new LiveEditor(reader);
  return {
    ...exploreJobs(),
    ...GIT_JOBS,
    ...languageJobs(),
    ...insightsJobs(reader),
    ...lensJobs(reader),
    drawCodeBlock,
    problems: ({ source }, task) => problemsOf(reader, source, task),
    draft: ({ source, snapshot }) => draft(reader.read(source, snapshot), source, snapshot),
    draw: (input, task) => draw(reader.read(input.source, input.snapshot), input, task),
    checkSidecar: ({ bytes }) => checkSidecar(bytes),
    startEditing: (input) => void editor.start(input),
    edit: (step, task) => editor.perform(step, task),
    editSource: (input) => editText(reader.read(input.source), input),
    copySource: (input) => copyText(reader.read(input.source), input),
    locateChange: ({ source, change }) => locateChange(textOf(source), change),
    export: async ({ picture, format, options, sealed }) => {
      const { graph } = reader.read(picture.source);
      const { bytes, warnings } = await exportDrawing(format, graph, decode(picture.drawing), options);
      return { bytes: sealed ? withChecksum(bytes, format) : bytes, warnings };
    },
    hasIntactSeal: ({ bytes }) => hasValidChecksum(bytes),
    // Not every decoder takes shared memory.
    isSourceGraph: ({ bytes, fileName }) => isSourceGraph(bytes.slice(), fileName),
  };
}
