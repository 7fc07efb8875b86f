/** Makes the pictures in docs/images from a real run of the first example: `npx node build/screenshot.ts`. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openApp } from '../test/browser/app.ts';
import { button, expectStatus, picture, readout } from '../test/browser/steps.ts';

const folder = mkdtempSync(join(tmpdir(), 'aeolian-screenshot-'));
const app = await openApp(folder, console.error);
const { page } = app;

async function shoot(name: string): Promise<void> {
  await page.mouse.move(0, 400);
  await page.screenshot({
    path: join(import.meta.dirname, '..', 'docs', 'images', `${name}.png`),
    animations: 'disabled',
  });
}

try {
  await button(page, 'Cylinder on a spring').click();
  await readout(page, 'Reduced velocity').waitFor();
  await shoot('case');
  await button(page, 'Run').click();
  await expectStatus(page, 'Done');
  await button(page, 'Check accuracy').click();
  await page.getByText('The bars cover').waitFor({ timeout: 600_000 });
  await expectStatus(page, 'Done');
  await page.reload();
  await picture(page).waitFor();
  await shoot('run');
} finally {
  await app.quit();
  rmSync(folder, { recursive: true });
}
