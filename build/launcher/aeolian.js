#!/usr/bin/env node
/** The `aeolian` command: finishes the set-up, and starts the command line under a recent Node. */
import module from 'node:module';
import { fileURLToPath } from 'node:url';
import { handOver, nodeIsRecent, recentNode } from './runtime.js';
import { buildAddon, buildWindow, installPackages, isClone } from './setup.js';

const args = process.argv.slice(2);
try {
  installPackages();
  if (nodeIsRecent) {
    if (['run', 'resume', 'study', 'validate', 'app'].includes(args[0])) buildAddon();
    if (args[0] === 'app') buildWindow();
    // The cache is keyed by each file's content, so it never holds stale code.
    module.enableCompileCache();
  } else {
    handOver(recentNode(), [fileURLToPath(import.meta.url), ...args]);
  }
} catch (error) {
  console.error(error.message);
  process.exit(1);
}
if (nodeIsRecent) await import(isClone ? '../../src/cli/main.ts' : '../../dist/cli/main.js');
