#!/usr/bin/env node
import { fstatSync, writeFileSync } from 'node:fs';
import { causeOf } from '../files/load';
import { run } from './run';

const STANDARD_OUTPUT = 1;
let hasFailed = false;

function tell(line: string): void {
  process.stderr.write(`${line}\n`);
}

function failToWrite(error: unknown): void {
  // A reader such as `head` may close the pipe before all is written.
  if (hasFailed || (error as NodeJS.ErrnoException).code === 'EPIPE') return;
  hasFailed = true;
  process.exitCode = 1;
  tell(`<stdout>:1:1: Cannot write. ${causeOf(error)}`);
}

function write(data: string | Uint8Array): void {
  try {
    // To a file, Node's stream writes once, and does not notice if only a part went.
    if (fstatSync(STANDARD_OUTPUT).isFile()) writeFileSync(STANDARD_OUTPUT, data);
    else process.stdout.write(data);
  } catch (error) {
    failToWrite(error);
  }
}

process.stdout.on('error', failToWrite);
// A warning that nobody reads must not cost the export.
process.stderr.on('error', () => undefined);

void run(process.argv.slice(2), {
  write,
  tell,
  // Asking for it opens it, which must not happen unless it is read.
  get input() {
    return process.stdin;
  },
}).then((status) => (process.exitCode = hasFailed ? 1 : status));
