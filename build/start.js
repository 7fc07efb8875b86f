/** `npm start`: the desktop window where Electron can run, and otherwise the same app in a browser. */
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { handOver, recentNode } from './launcher/runtime.js';
import { inRoot, root } from './launcher/setup.js';

/** Electron's binary, which its package downloads on first use. */
function fetchElectron() {
  const folder = inRoot('node_modules/electron');
  const note = `${folder}/path.txt`;
  if (!existsSync(note)) {
    console.error('Downloading Electron…');
    spawnSync(recentNode(), ['install.js'], { cwd: folder, stdio: 'ignore', timeout: 300_000 });
  }
  return existsSync(note) ? `${folder}/dist/${readFileSync(note, 'utf8')}` : null;
}

/** Returns why the desktop window is not to be had, or null once it has been used and closed. */
function runDesktop() {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) return 'There is no screen';
  const electron = fetchElectron();
  if (!electron) return 'Electron could not be downloaded';
  const { status, signal } = spawnSync(electron, [root], { stdio: 'inherit' });
  return status === 0 || signal === 'SIGINT' || signal === 'SIGTERM' ? null : 'Electron could not run here';
}

// Flags belong to `aeolian app`, so any of them asks for the browser.
const flags = process.argv.slice(2);
const obstacle = flags.length ? null : runDesktop();
if (obstacle) console.error(`${obstacle}, so Aeolian will run in a browser.`);
if (obstacle || flags.length) handOver(recentNode(), [inRoot('build/launcher/aeolian.js'), 'app', ...flags]);
