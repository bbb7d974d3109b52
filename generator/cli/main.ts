#!/usr/bin/env node
import { run } from './program';
import { EXIT, printFailure } from './terminal';

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

run(process.argv.slice(2)).then(
  (exitCode) => (process.exitCode = exitCode),
  (error: unknown) => {
    printFailure(error);
    process.exitCode = EXIT.badInput;
  },
);
