import { readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { checkFileSize } from '../formats/limits';
import { readGraph, type ReadOptions } from '../formats/read';
import type { Graph } from '../model/graph';
import { InputError } from '../model/source';
import { loadCompanions } from './companions';

const CAUSES: Record<string, string> = {
  ENOENT: 'There is no such file or folder.',
  EISDIR: 'This is a folder, not a file.',
  ENOSPC: 'The disk is full.',
  EDQUOT: 'The disk quota is used up.',
  EFBIG: 'The file is larger than the system allows.',
  EACCES: 'Permission denied.',
};

/** Why a call to the file system failed, in words. */
export function causeOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return CAUSES[code] ?? message;
}

/** Refuses a file past the size limit before reading it. */
export function readBytes(path: string): Uint8Array {
  try {
    checkFileSize(statSync(path).size);
    return readFileSync(path);
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(causeOf(error), 1, 1);
  }
}

/** Reads a graph file with its images and constraints, which must lie in or below its folder. */
export function loadGraph(path: string, options?: ReadOptions): Graph {
  const graph = readGraph(readBytes(path), path, options);
  loadCompanions(graph, resolve(path), [dirname(resolve(path))]);
  return graph;
}
