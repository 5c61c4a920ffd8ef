import { existsSync, statSync, writeFileSync } from 'node:fs';
import { version } from '../../package.json';
import { exportDrawing } from '../files/export';
import { causeOf, loadGraph, readBytes } from '../files/load';
import { loadSelector } from '../files/selector';
import { decodeText } from '../formats/decode';
import { readSidecar, sidecarName } from '../formats/sidecar';
import type { Selector } from '../layout/auto/selector';
import { layout } from '../layout/pipeline';
import type { Arrangement } from '../model/arrangement';
import { InputError } from '../model/source';
import { HELP, parseArguments, UsageError, type Job } from './arguments';

export interface Terminal {
  write(data: string | Uint8Array): void;
  /** One line, to standard error. */
  tell(line: string): void;
}

/** Runs the command and returns its exit status. */
export async function run(args: string[], terminal: Terminal): Promise<number> {
  try {
    const job = parseArguments(args);
    if (typeof job !== 'string') return await runJob(job, terminal);
    terminal.write(job === 'help' ? HELP : `${version}\n`);
    return 0;
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    terminal.tell(`graphwright: ${error.message}`);
    terminal.tell('Usage: graphwright INPUT [-o OUTPUT] [options]; --help lists the options.');
    return 2;
  }
}

async function runJob(job: Job, terminal: Terminal): Promise<number> {
  if (job.output !== undefined && isSameFile(job.input, job.output))
    throw new UsageError('The output would replace the input.');
  let selector: Selector | undefined;
  try {
    if (job.model !== undefined) selector = loadSelector(job.model);
  } catch (error) {
    terminal.tell(`${job.model}:1:1: ${causeOf(error)}`);
    return 1;
  }
  let bytes: Uint8Array;
  try {
    bytes = await draw({ ...job, layout: { ...job.layout, selector } }, terminal);
  } catch (error) {
    const problems =
      error instanceof InputError
        ? [error, ...error.others]
        : [{ line: 1, column: 1, message: causeOf(error) }];
    for (const { line, column, message } of problems)
      terminal.tell(`${job.input}:${line}:${column}: ${message}`);
    return 1;
  }
  try {
    if (job.output === undefined) terminal.write(bytes);
    else writeFileSync(job.output, bytes);
    return 0;
  } catch (error) {
    terminal.tell(`${job.output}:1:1: Cannot write. ${causeOf(error)}`);
    return 1;
  }
}

async function draw(job: Job, terminal: Terminal): Promise<Uint8Array> {
  const graph = loadGraph(job.input, { graphIndex: job.graphIndex });
  for (const { severity, line, column, message } of graph.problems) {
    if (severity !== 'hint') terminal.tell(`${job.input}:${line}:${column}: warning: ${message}`);
  }
  const previous = job.useSidecar
    ? loadSidecar(sidecarName(job.input, graph.graphIndex), terminal)
    : undefined;
  const style = job.layout.style ?? (previous && 'keep');
  const { bytes, warnings } = await exportDrawing(
    job.format,
    graph,
    layout(graph, { ...job.layout, style, previous }),
  );
  for (const warning of warnings) terminal.tell(`${job.input}: warning: ${warning}`);
  return bytes;
}

function loadSidecar(path: string, terminal: Terminal): Arrangement | undefined {
  if (!existsSync(path)) return undefined;
  try {
    return readSidecar(decodeText(readBytes(path), path));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    terminal.tell(`${path}:${error.line}:${error.column}: warning: ${error.message} Drawing without it.`);
    return undefined;
  }
}

function isSameFile(first: string, second: string): boolean {
  const [a, b] = [first, second].map((path) =>
    existsSync(path) ? statSync(path, { bigint: true }) : undefined,
  );
  return a !== undefined && b !== undefined && a.isFile() && a.dev === b.dev && a.ino === b.ino;
}
