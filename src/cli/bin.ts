#!/usr/bin/env node
import { run } from './main';

const { version } = require('specify-each/package.json') as { version: string };

try {
  process.exitCode = run(process.argv.slice(2), version, console);
} catch (error) {
  // Node's own code for a crash is 1, which here means that --check found changes.
  console.error(error);
  process.exitCode = 2;
}
