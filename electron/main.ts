/** The desktop host: one sandboxed window over the table. */
import { join } from 'node:path';
import { app, BrowserWindow, dialog, ipcMain, protocol } from 'electron';
import { createHost, type Host } from '../src/commands/host.ts';
import { pageHeaders, readPageFile } from '../src/commands/page-files.ts';

const home = 'aeolian://app/';

// A secure origin, which WebCodecs needs.
protocol.registerSchemesAsPrivileged([{ scheme: 'aeolian', privileges: { standard: true, secure: true } }]);
// WebGL on machines with no GPU. The window shows nothing but Aeolian's own page.
app.commandLine.appendSwitch('enable-unsafe-swiftshader');

async function servePage({ url }: Request): Promise<Response> {
  const file = await readPageFile(new URL(url).pathname.slice(1));
  if (!file) return new Response(null, { status: 404 });
  return new Response(file.body, { headers: { ...pageHeaders, 'content-type': file.type } });
}

async function openWindow(host: Host): Promise<void> {
  const window = new BrowserWindow({
    width: 1366,
    height: 860,
    autoHideMenuBar: true,
    webPreferences: { preload: join(import.meta.dirname, 'preload.cjs'), contextIsolation: true, sandbox: true },
  });
  const page = window.webContents;
  page.setWindowOpenHandler(() => ({ action: 'deny' }));
  page.on('will-navigate', (event) => {
    if (!event.url.startsWith(home)) event.preventDefault();
  });
  ipcMain.handle('request', ({ senderFrame }, name: string, payload: unknown) =>
    senderFrame?.url.startsWith(home) ? host.reply(name, payload) : null,
  );
  const unsubscribe = host.subscribe((event) => page.isDestroyed() || page.send('event', event));
  window.on('closed', unsubscribe);
  await window.loadURL(home);
}

async function start(): Promise<void> {
  const host = createHost();
  app.once('will-quit', (event) => {
    event.preventDefault();
    void host.close().finally(() => app.exit());
  });
  protocol.handle('aeolian', servePage);
  await openWindow(host);
}

app.on('window-all-closed', () => app.quit());
// Not awaited: `ready` comes only after this module has finished.
app
  .whenReady()
  .then(start)
  .catch((error: Error) => {
    dialog.showErrorBox('Aeolian cannot start', error.message);
    app.exit(1);
  });
