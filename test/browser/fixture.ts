import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { AxeBuilder } from '@axe-core/playwright';
import { test as plain, expect, type Page } from '@playwright/test';
import { openApp, type App } from './app.ts';

export interface Desk {
  app: App;
  /** A path in the test's own folder. */
  file(name: string): string;
  /** Writes a file, and picks it in the dialog that the button `opener` opens. */
  pickFile(opener: string, name: string, content: string | Buffer): Promise<void>;
  /** Ends the window and the host, and starts both again on the same library. */
  restart(): Promise<Page>;
}

/**
 * Each test has an app and an empty library of its own. It fails if the page logs an error, or is left showing
 * a NaN or a serious fault of accessibility.
 */
export const test = plain.extend<{ desk: Desk }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  desk: async ({}, use, info) => {
    const folder = mkdtempSync(join(tmpdir(), 'aeolian-window-'));
    const complaints: string[] = [];
    const open = () => openApp(folder, (message) => complaints.push(message));
    const desk: Desk = {
      app: await open(),
      file: (name) => join(folder, name),
      async pickFile(opener, name, content) {
        const { page } = desk.app;
        writeFileSync(desk.file(name), content);
        const [chooser] = await Promise.all([
          page.waitForEvent('filechooser'),
          page.getByRole('button', { name: opener }).click(),
        ]);
        await chooser.setFiles(desk.file(name));
      },
      async restart() {
        await desk.app.quit();
        desk.app = await open();
        return desk.app.page;
      },
    };
    await use(desk);
    try {
      if (info.status !== info.expectedStatus) await desk.app.page.screenshot({ path: info.outputPath('window.png') });
      expect(await desk.app.page.locator('body').innerText()).not.toMatch(/NaN|Infinity|undefined/);
      const { violations } = await new AxeBuilder({ page: desk.app.page }).setLegacyMode().analyze();
      expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);
      expect(complaints).toEqual([]);
    } finally {
      await desk.app.quit();
      rmSync(folder, { recursive: true, force: true });
    }
  },
});
