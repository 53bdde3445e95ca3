#!/usr/bin/env node
import { main } from './tools/cli/main';

const { version } = require('specify-each/package.json') as { version: string };

main(process.argv.slice(2), version, console).then(
  (code) => {
    process.exitCode = code;
  },
  (error) => {
    // Node's own code for a crash is 1, which here means that a check failed.
    console.error(error);
    process.exitCode = 2;
  },
);
