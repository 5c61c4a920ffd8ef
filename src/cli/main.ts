#!/usr/bin/env node
import { run } from './run';

// A reader such as `head` may close the pipe before all is written.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

void run(process.argv.slice(2), {
  write: (data) => process.stdout.write(data),
  tell: (line) => process.stderr.write(`${line}\n`),
  // Asking for it opens it, which must not happen unless it is read.
  get input() {
    return process.stdin;
  },
}).then((status) => (process.exitCode = status));
