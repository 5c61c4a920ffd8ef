import type { JobInput, JobName, JobOutput } from '../protocol/worker';
import { checkSidecar } from './arrangement-bytes';
import { Drafter } from './drafter';
import { draw } from './draw';
import { editText } from './edit-text';
import { createExploreJobs } from './explore/jobs';
import { exportJobs } from './export-jobs';
import { insightsJobs } from './insights-jobs';
import { createLanguageJobs } from './language';
import { lensJobs } from './lens-jobs';
import { LiveEditor } from './live-editor';
import { problemsOf } from './problems';
import { Reader, textOf } from './reader';
import type { Task } from './task';
import { locateChange } from './text-change';

export type JobTable = {
  [Name in JobName]: (input: JobInput<Name>, task: Task) => JobOutput<Name> | Promise<JobOutput<Name>>;
};

export function createJobs(): JobTable {
  const reader = new Reader();
  const editor = new LiveEditor(reader);
  const drafter = new Drafter();
  return {
    ...createExploreJobs(),
    ...exportJobs(reader),
    ...createLanguageJobs(),
    ...insightsJobs(reader),
    ...lensJobs(reader),
    problems: ({ source }, task) => problemsOf(reader, source, task),
    draft: ({ source, snapshot }) => drafter.draft(reader.read(source, snapshot), source, snapshot),
    draw: (input, task) => draw(reader.read(input.source, input.snapshot), input, task),
    checkSidecar: ({ bytes }) => checkSidecar(bytes),
    startEditing: (input) => void editor.start(input),
    edit: (step, task) => editor.perform(step, task),
    editSource: (input) => editText(reader.read(input.source), input),
    locateChange: ({ source, change }) => locateChange(textOf(source), change),
  };
}
