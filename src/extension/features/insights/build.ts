// The command that turns a matrix into a graph file.
import {
  InputBoxValidationSeverity,
  ProgressLocation,
  window,
  type InputBoxValidationMessage,
  type Uri,
} from 'vscode';
import { counted } from '../../../analysis/network/wording';
import { stemOf } from '../../../files/export-names';
import type { StudyFiles } from '../../../formats/matrix/study';
import type { TableFault } from '../../../protocol/insights';
import { askToReplace, asPlainMessage, SAVE_AS, targetFor } from '../../notifications';
import { selectionAt } from '../../panels/links';
import type { Services } from '../../services';
import {
  hasFolder,
  isSameUri,
  messageOf,
  nameOf,
  sibling,
  statIfPresent,
  writeAtomically,
} from '../../storage/disk';
import { WorkerClient } from '../../worker-client';
import { isTableName, pickFile, readTable } from './files';

type StudyUris = { [File in keyof StudyFiles]: Uri };

export interface Built {
  uri: Uri;
  report: string[];
}

/** Gives nothing if the user cancels, or has been told what is wrong. */
export async function buildFromMatrix(matrix: Uri, services: Services): Promise<Built | undefined> {
  const uris = await pickCompanions(matrix);
  if (!uris) return undefined;
  const worker = new WorkerClient(services.workerOptions, Infinity);
  try {
    const study = await whileShowing(`Reading ${nameOf(matrix)}`, async () =>
      worker.run('readStudy', await readAll(uris)),
    );
    if ('fault' in study) return void showFault(study.fault, uris);
    const measure = uris.deviations ? '|value / deviation|' : '|value|';
    const threshold = await askThreshold(study.threshold, measure, worker);
    if (threshold === undefined) return undefined;
    const built = await whileShowing('Building the network', () => worker.run('buildNetwork', { threshold }));
    if ('fault' in built) return void showFault(built.fault, uris);
    const uri = await chooseTarget(uris);
    if (uri) await writeAtomically(uri, built.bytes);
    return uri && { uri, report: built.report };
  } catch (error) {
    return void window.showErrorMessage(
      asPlainMessage(`No network was built from ${nameOf(matrix)}. ${messageOf(error)}`),
    );
  } finally {
    worker.dispose();
  }
}

function titleOf(step: number, subject: string): string {
  return `Build Network: ${subject} (${step}/3)`;
}

async function pickCompanions(matrix: Uri): Promise<StudyUris | undefined> {
  const deviations = await pickFile(matrix, {
    title: titleOf(1, 'Standard Deviations'),
    placeHolder: 'A matrix of standard deviations, with the same names of rows and columns',
    none: 'Use the values as they are',
    accepts: isTableName,
  });
  if (!deviations) return undefined;
  const attributes = await pickFile(matrix, {
    title: titleOf(2, 'Node Attributes'),
    placeHolder: 'A table with a row for each node, and columns such as its category',
    none: 'Columns of text in the matrix become attributes anyway',
    accepts: (name) => isTableName(name) && (deviations === 'none' || name !== nameOf(deviations)),
  });
  const given = (answer: Uri | 'none'): Uri | undefined => (answer === 'none' ? undefined : answer);
  return attributes && { matrix, deviations: given(deviations), attributes: given(attributes) };
}

async function readAll({ matrix, deviations, attributes }: StudyUris): Promise<StudyFiles> {
  return {
    matrix: await readTable(matrix),
    deviations: deviations && (await readTable(deviations)),
    attributes: attributes && (await readTable(attributes)),
  };
}

function whileShowing<T>(title: string, work: () => Promise<T>): Thenable<T> {
  return window.withProgress({ location: ProgressLocation.Window, title }, work);
}

async function showFault({ file, message, line, column }: TableFault, uris: StudyUris): Promise<void> {
  const uri = uris[file] ?? uris.matrix;
  const text = `${nameOf(uri)}, line ${line}, column ${column}: ${message}`;
  const answer = await window.showErrorMessage(asPlainMessage(text), 'Show');
  if (answer) await window.showTextDocument(uri, { selection: selectionAt(line, column) });
}

function thresholdIn(text: string): number | undefined {
  const value = Number(text.replace(',', '.'));
  return value > 0 && value < Infinity ? value : undefined;
}

async function askThreshold(
  usual: number,
  measure: string,
  worker: WorkerClient,
): Promise<number | undefined> {
  const { message } = await describeThreshold(usual, measure, worker);
  const text = await window.showInputBox({
    title: titleOf(3, 'Threshold'),
    prompt: message,
    value: `${usual}`,
    ignoreFocusOut: true,
    validateInput: (typed) => describeThreshold(thresholdIn(typed), measure, worker).catch(() => undefined),
  });
  return text === undefined ? undefined : thresholdIn(text);
}

async function describeThreshold(
  threshold: number | undefined,
  measure: string,
  worker: WorkerClient,
): Promise<InputBoxValidationMessage> {
  const { Error, Warning, Info } = InputBoxValidationSeverity;
  if (threshold === undefined) return { message: 'Type a number above 0.', severity: Error };
  const { arcs, calmer } = await worker.run('countArcs', { threshold });
  const count = `${measure} ≥ ${threshold} gives ${counted(arcs, 'arc')}`;
  if (!calmer) return { message: `${count}.`, severity: arcs > 0 ? Info : Warning };
  const advice = `which take a while to draw. ${calmer.threshold} gives ${calmer.arcs.toLocaleString('en')}.`;
  return { message: `${count}, ${advice}`, severity: Warning };
}

async function chooseTarget(uris: StudyUris): Promise<Uri | undefined> {
  const { matrix } = uris;
  const beside = hasFolder(matrix) ? sibling(matrix, `${stemOf(nameOf(matrix))}.dot`) : undefined;
  if (beside && !(await statIfPresent(beside))) return beside;
  const options = { defaultUri: beside, title: 'Save the Network', filters: { DOT: ['dot', 'gv'] } };
  const target = await targetFor(beside ? await askToReplace(beside) : SAVE_AS, options);
  if (target && Object.values(uris).some((uri) => uri && isSameUri(uri, target)))
    throw new Error(`It would replace ${nameOf(target)}, which it is built from.`);
  return target;
}
