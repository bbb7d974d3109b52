#!/usr/bin/env node
import { run } from './program';

// A reader such as `head` may close the pipe early, and a terminal may hang up.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE' && error.code !== 'EIO') throw error;
});

void run(process.argv.slice(2)).then((exitCode) => (process.exitCode = exitCode));
