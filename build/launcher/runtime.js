/** Aeolian needs Node 24 and brings it along as the `node` package. This file must itself run on Node 20. */
import { spawn, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

export const nodeIsRecent = Number(process.versions.node.split('.')[0]) >= 24;

/** The folder of the `node` package. */
const nodePackage = () => dirname(createRequire(import.meta.url).resolve('node/package.json'));

/** The path of a Node that can run Aeolian. */
export function recentNode() {
  if (nodeIsRecent) return process.execPath;
  const binary = join(nodePackage(), 'bin', process.platform === 'win32' ? 'node.exe' : 'node');
  if (!existsSync(binary)) {
    // The package fetches its binary in an install script, which npm may not have been allowed to run.
    console.error('Fetching Node 24…');
    spawnSync(process.execPath, ['installArchSpecificPackage.js'], { cwd: nodePackage(), stdio: ['ignore', 2, 2] });
  }
  if (existsSync(binary)) return binary;
  throw new Error(`Aeolian needs Node 24, and this is ${process.version}. Install Node 24 or later and try again.`);
}

/** Lets another program stand in for this one: it gets the terminal and the signals, and gives the exit status. */
export function handOver(command, args) {
  // The channel carries nothing. Its closing tells the child that this process was killed.
  const child = spawn(command, args, { stdio: ['inherit', 'inherit', 'inherit', 'ipc'] });
  for (const signal of ['SIGINT', 'SIGTERM']) {
    // On Windows the console sends Ctrl-C to the child too, and `kill` would end it abruptly.
    process.on(signal, () => process.platform === 'win32' || child.kill(signal));
  }
  child.on('exit', (code, signal) => {
    if (!signal) process.exit(code);
    process.removeAllListeners(signal);
    process.kill(process.pid, signal);
  });
}
