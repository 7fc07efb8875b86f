/** Starts Aeolian as a user does: the browser host in Chromium or, with AEOLIAN_TEST_HOST=electron, the desktop app. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { _electron, chromium, type Page } from '@playwright/test';

const root = join(import.meta.dirname, '..', '..');
const viewport = { width: 1366, height: 768 };

export interface App {
  page: Page;
  /** Does `action`, which saves one file, and puts that file at `path`. */
  saveAs(path: string, action: () => Promise<void>): Promise<void>;
  /** Closes the window and ends its host. */
  quit(): Promise<void>;
}

function findChromium(): string {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  const places = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  const found = process.env.AEOLIAN_CHROMIUM ?? places.find((place) => existsSync(place));
  if (!found) throw new Error('No Chromium is on PATH. Install it, or set AEOLIAN_CHROMIUM to its executable.');
  return found;
}

async function openInBrowser(folder: string): Promise<App> {
  const executablePath = findChromium();
  const flags = ['app', '--json', '--no-open', '--library', join(folder, 'library.sqlite')];
  const host = spawn(process.execPath, [join(root, 'build', 'launcher', 'aeolian.js'), ...flags], {
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let said = '';
  host.stderr.on('data', (text) => (said += text));
  const ended = once(host, 'close');
  const endHost = async () => void (host.kill(), await ended);
  try {
    const [line] = (await Promise.race([once(createInterface(host.stdout), 'line'), ended.then(() => [])])) as string[];
    if (!line) throw new Error(`The host did not start:\n${said}`);
    const browser = await chromium.launch({
      executablePath,
      args: ['--disable-gpu', '--enable-unsafe-swiftshader', '--disable-quic'],
    });
    const baseURL = (JSON.parse(line) as { url: string }).url;
    const page = await (await browser.newContext({ viewport, baseURL, reducedMotion: 'reduce' })).newPage();
    return {
      page,
      async saveAs(path, action) {
        const [download] = await Promise.all([page.waitForEvent('download', { timeout: 120_000 }), action()]);
        await download.saveAs(path);
      },
      quit: () => browser.close().finally(endHost),
    };
  } catch (error) {
    await endHost();
    throw error;
  }
}

async function openOnDesktop(folder: string): Promise<App> {
  const env = { ...process.env, AEOLIAN_LIBRARY: join(folder, 'library.sqlite') };
  const desktop = await _electron.launch({ args: [root, `--user-data-dir=${join(folder, 'profile')}`], env });
  const page = await desktop.firstWindow();
  await page.setViewportSize(viewport);
  return {
    page,
    async saveAs(path, action) {
      // Naming the file in advance keeps the native dialog away.
      const saved = desktop.evaluate(
        ({ session }, to) =>
          new Promise((done) =>
            session.defaultSession.once('will-download', (_, item) =>
              item.once('done', () => done(null)).setSavePath(to),
            ),
          ),
        path,
      );
      await Promise.all([saved, action()]);
    },
    quit: () => desktop.close(),
  };
}

/** The library is kept in `folder`. Whatever the page complains of goes to `complain`. */
export async function openApp(folder: string, complain: (message: string) => void): Promise<App> {
  const onDesktop = process.env.AEOLIAN_TEST_HOST === 'electron';
  const app = await (onDesktop ? openOnDesktop : openInBrowser)(folder);
  const { page } = app;
  page.setDefaultTimeout(30_000);
  page.on('console', (message) => message.type() === 'error' && complain(message.text()));
  page.on('pageerror', (error) => complain(error.message));
  if (!onDesktop) await page.goto('./');
  return app;
}
