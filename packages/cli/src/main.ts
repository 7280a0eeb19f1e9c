#!/usr/bin/env node
import { codeOf, EXIT, systemError, warn } from './errors.js';
import { runProgram } from './program.js';

// A reader that has had enough, such as `head`, is no error.
process.stdout.on('error', (error) => {
  const closed = codeOf(error) === 'EPIPE';
  if (!closed) warn(systemError('write the output', error).message);
  process.exit(closed ? EXIT.done : EXIT.badInput);
});

runProgram(process.argv.slice(2)).then((status) => {
  process.exitCode = status;
});
