#!/usr/bin/env node
import { pool } from './wiring/threads';

const args = process.argv.slice(2);

// A thread takes as long to load as the program, so the first one loads beside it.
if (args[0] === 'solve' || args[0] === 'bench') pool.warmUp(1);

// A reader that leaves early, as `head` does, must not cost a run its results.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') process.exitCode ||= 1;
  });
}

const { runProgram } = await import('./commands/program');
await runProgram(args);
