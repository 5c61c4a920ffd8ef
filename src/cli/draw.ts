// From one input to the bytes of its export.
import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { layOutAsStored } from '../editing/lens/stored';
import { loadCompanions } from '../files/companions';
import { exportDrawing } from '../files/export';
import { loadGraph, readBytes } from '../files/load';
import { decodeText } from '../formats/decode';
import { checkFileSize } from '../formats/limits';
import { readGraph } from '../formats/read';
import { readSidecar, sidecarName } from '../formats/sidecar';
import type { Arrangement } from '../model/arrangement';
import type { Graph } from '../model/graph';
import { InputError } from '../model/source';
import { STANDARD_INPUT, type Job } from './arguments';
import { noticesOn } from './notices';
import { FileError } from './subcommand-files';
import type { Terminal } from './terminal';

export interface Drawn {
  bytes: Uint8Array;
  /** The paths of the images that the graph names. */
  images: string[];
}

export function nameOf(input: string): string {
  return input === STANDARD_INPUT ? '<stdin>' : input;
}

export async function draw(input: string, job: Job, terminal: Terminal): Promise<Drawn> {
  const [name, isPiped] = [nameOf(input), input === STANDARD_INPUT];
  const graph = isPiped ? await readPiped(job, terminal) : loadGraph(input, { graphIndex: job.graphIndex });
  for (const notice of noticesOn(graph, name, job.isGraphChosen)) terminal.tell(notice);
  const sidecar =
    job.useSidecar && !isPiped
      ? loadSidecar(sidecarName(input, graph.graphIndex), terminal, job.check)
      : undefined;
  const { graph: shown, drawing } = layOutAsStored(graph, job.layout, sidecar);
  for (const note of drawing.notes ?? []) terminal.tell(`${name}: note: ${note}`);
  const { bytes, warnings } = await exportDrawing(job.format, shown, drawing, job.picture);
  for (const warning of warnings) terminal.tell(`${name}: warning: ${warning}`);
  const images = (graph.images ?? []).map(({ image }) => resolve(dirname(input), image.source));
  return { bytes, images };
}

/** Its images are looked for in the working folder. */
async function readPiped({ inputFormat, graphIndex }: Job, { input }: Terminal): Promise<Graph> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of input ?? []) {
    checkFileSize((size += chunk.length));
    chunks.push(chunk);
  }
  const name = nameOf(STANDARD_INPUT) + (inputFormat ? `.${inputFormat}` : '');
  const graph = readGraph(Buffer.concat(chunks), name, { graphIndex });
  loadCompanions(graph, resolve(name), [resolve()]);
  return graph;
}

export function loadSidecar(
  path: string,
  terminal: Terminal,
  isNeeded: boolean = false,
): Arrangement | undefined {
  if (!existsSync(path)) return undefined;
  try {
    return readSidecar(decodeText(readBytes(path), path));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (isNeeded) throw new FileError(path, error);
    terminal.tell(`${path}:${error.line}:${error.column}: warning: ${error.message} Drawing without it.`);
    return undefined;
  }
}
