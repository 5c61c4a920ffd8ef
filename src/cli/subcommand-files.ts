// The inputs and the output of a subcommand.
import { causeOf } from '../files/load';
import { InputError } from '../model/source';
import { UsageError } from './arguments';
import { identityOf } from './disk';
import { writeNamed } from './named-output';
import type { Terminal } from './terminal';

/** Its message is `file:line:column: cause`. */
export class FileError extends Error {
  constructor(path: string, { line, column, message }: Pick<InputError, 'line' | 'column' | 'message'>) {
    super(`${path}:${line}:${column}: ${message}`);
  }
}

export function reading<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? new FileError(path, error) : error;
  }
}

export function onlyInput(positionals: string[], what: string): string {
  if (positionals.length !== 1) throw new UsageError(`Give one ${what}.`);
  return positionals[0];
}

export function checkOutput(output: string | undefined, inputs: (string | undefined)[]): void {
  const identity = output === undefined ? undefined : identityOf(output);
  if (identity && inputs.some((input) => input !== undefined && identityOf(input) === identity))
    throw new UsageError('The output would replace an input.');
}

export async function deliver(
  data: string | Uint8Array,
  output: string | undefined,
  terminal: Terminal,
): Promise<void> {
  if (output === undefined) return terminal.write(data);
  try {
    await writeNamed(output, data);
  } catch (error) {
    throw new FileError(output, { line: 1, column: 1, message: `Cannot write. ${causeOf(error)}` });
  }
}
