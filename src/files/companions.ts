import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { decodeText } from '../formats/decode';
import { constraintsFileName } from '../formats/file-names';
import { withConstraints } from '../formats/json/constraints';
import { checkFileSize } from '../formats/limits';
import type { Graph } from '../model/graph';
import { InputError } from '../model/source';
import { loadImages } from './images';

/** Adds to the graph what goes with its file: its images, from inside `roots` only, and its constraints file. */
export function loadCompanions(graph: Graph, path: string, roots: string[]): void {
  loadConstraints(graph, constraintsFileName(path));
  loadImages(graph, { folder: dirname(path), roots });
}

function loadConstraints(graph: Graph, path: string): void {
  if (!existsSync(path)) return;
  try {
    checkFileSize(statSync(path).size);
    Object.assign(graph, withConstraints(graph, decodeText(readFileSync(path), path)));
  } catch (error) {
    const place = error instanceof InputError ? `:${error.line}:${error.column}` : '';
    const message = `Drawn without its constraints. ${basename(path)}${place}: ${(error as Error).message}`;
    graph.problems.push({ severity: 'warning', message, start: 0, end: 0, line: 1, column: 1 });
  }
}
