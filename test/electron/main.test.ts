/** The desktop host against a stand-in for Electron. It shows what the host asks of Electron, not that Electron obeys. */
import { EventEmitter } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { recall } from '../../electron/window-state.ts';
import { scratchFolder, scratchLibrary } from '../support/scratch.ts';
import { patience, smallCase } from '../support/small-case.ts';

const bounds = { x: 50, y: 60, width: 1200, height: 700 };

function standIn(folder: string) {
  const calls = (...names: string[]) => Object.fromEntries(names.map((name) => [name, vi.fn()]));
  const page = Object.assign(
    new EventEmitter(),
    { send: vi.fn(), session: calls('setPermissionRequestHandler') },
    calls('setWindowOpenHandler', 'isDestroyed'),
  );
  const window = Object.assign(new EventEmitter(), {
    webContents: page,
    getNormalBounds: () => bounds,
    isMaximized: () => false,
    ...{ focus: vi.fn(), loadURL: vi.fn(), setProgressBar: vi.fn(), isMinimized: vi.fn() },
  });
  const app = Object.assign(
    new EventEmitter(),
    {
      whenReady: async () => null,
      getPath: () => folder,
      requestSingleInstanceLock: () => true,
      commandLine: calls('appendSwitch'),
      exit: vi.fn(),
    },
    calls('addRecentDocument'),
  );
  const electron = {
    app,
    BrowserWindow: vi.fn(function () {
      return window;
    }),
    dialog: calls('showOpenDialog', 'showMessageBoxSync', 'showErrorBox'),
    ipcMain: calls('handle'),
    Menu: calls('setApplicationMenu', 'buildFromTemplate'),
    protocol: calls('registerSchemesAsPrivileged', 'handle'),
    screen: { getAllDisplays: () => [] },
  };
  return { electron, window, page, ...electron };
}

test('the desktop host opens files, shows progress, asks before it quits and remembers its window', async () => {
  const folder = scratchFolder();
  const { electron, window, page, app, BrowserWindow, dialog, ipcMain, Menu } = standIn(folder);
  const library = scratchLibrary(join(folder, 'library.sqlite'));
  vi.stubEnv('AEOLIAN_LIBRARY', library.path);
  vi.doMock('electron', () => electron);
  await import('../../electron/main.ts');
  await vi.waitUntil(() => window.loadURL.mock.calls.length, patience);
  expect(BrowserWindow.mock.calls[0]).toMatchObject([{ webPreferences: { contextIsolation: true, sandbox: true } }]);

  const path = join(folder, 'case.json');
  writeFileSync(path, JSON.stringify(smallCase(1)));
  dialog.showOpenDialog.mockResolvedValue({ filePaths: [path] });
  const fileMenu = () =>
    Menu.buildFromTemplate.mock.lastCall![0].find(({ label }: { label: string }) => label === '&File').submenu;
  fileMenu()[1].click();
  await vi.waitFor(() => expect(fileMenu()[2].submenu).toMatchObject([{ label: path }]), patience);
  expect(page.send).toHaveBeenCalledWith('open', 'case.json', readFileSync(path, 'utf8'));

  const ask = (url: string) =>
    ipcMain.handle.mock.calls[0][1]({ senderFrame: { url } }, 'startRun', { case: smallCase(1e4) });
  expect(await ask('about:blank')).toBeNull();
  expect(await ask('aeolian://app/#/case')).toMatchObject({ ok: true });
  await vi.waitUntil(() => window.setProgressBar.mock.lastCall?.[0] > 0, patience);
  app.emit('second-instance');
  expect(window.focus).toHaveBeenCalled();

  const closing = { preventDefault: vi.fn() };
  for (const answer of [0, 1]) {
    dialog.showMessageBoxSync.mockReturnValue(answer);
    window.emit('close', closing);
  }
  expect(closing.preventDefault).toHaveBeenCalledTimes(1);
  window.emit('closed');
  app.emit('will-quit', closing);
  await vi.waitUntil(() => app.exit.mock.calls.length, patience);
  expect(library.state(1).status).toBe('paused');
  const remembered = [0, 5000].map((x) =>
    recall(join(folder, 'window.json'), [{ x, y: 0, width: 1920, height: 1080 }]),
  );
  expect(remembered).toEqual([
    { bounds, maximized: false, recent: [path] },
    { maximized: false, recent: [path] },
  ]);
});
