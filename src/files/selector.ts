import { readFileSync, statSync } from 'node:fs';
import { checkSelector, type Selector } from '../layout/styles/auto/selector';
import { causeOf } from './load';

const MAX_BYTES = 8 * 1024 * 1024;

/** Reads a model for the auto style. The message of the error is the cause alone. */
export function loadSelector(path: string): Selector {
  try {
    const stats = statSync(path);
    if (!stats.isFile() || stats.size > MAX_BYTES) throw new Error('A model is a file of at most 8 MB.');
    return checkSelector(JSON.parse(readFileSync(path, 'utf8').replace(/^\uFEFF/, '')));
  } catch (error) {
    throw new Error(error instanceof SyntaxError ? 'The model is not valid JSON.' : causeOf(error));
  }
}
