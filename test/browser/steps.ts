/** What a user does in the window, by the names that a user sees. */
import { expect, type Locator, type Page } from '@playwright/test';

export const button = (within: Page | Locator, name: string) => within.getByRole('button', { name, exact: true });

export const field = (within: Page | Locator, name: string) => within.getByRole('textbox', { name, exact: true });

/** A number that the window works out, such as the Reynolds number. */
export const readout = (within: Page | Locator, name: string) => within.getByRole('status', { name, exact: true });

export const numberIn = async (place: Locator) => Number((await place.innerText()).replaceAll('−', '-'));

/** Waits until the link has gone with its page, so that the next step finds nothing of that page. */
export async function follow(page: Page, name: string | RegExp): Promise<void> {
  const link = page.getByRole('main').getByRole('link', { name });
  await link.click();
  await expect(link).toBeHidden();
}

export async function goTo(page: Page, name: 'Examples' | 'Case' | 'Runs' | 'Studies'): Promise<void> {
  const link = page.getByRole('navigation').getByRole('link', { name });
  await link.click();
  await expect(link).toHaveAttribute('aria-current', 'page');
}

export const openTab = (page: Page, name: string) => page.getByRole('tab', { name }).click();

export async function choose(page: Page, label: string, option: string): Promise<void> {
  await page.getByRole('combobox', { name: label, exact: true }).press('Enter');
  await page.getByRole('option', { name: option, exact: true }).click();
  await expect(page.getByRole('listbox')).toBeHidden();
}

export async function pick(page: Page, menu: string | RegExp, item: string): Promise<void> {
  await page.getByRole('button', { name: menu, exact: true }).click();
  await page.getByRole('menuitem', { name: item, exact: true }).click();
  await expect(page.getByRole('menu')).toBeHidden();
}

export const showField = (page: Page, name: string) => pick(page, /^Field: /, name);

export async function toggleOverlays(page: Page, ...names: string[]): Promise<void> {
  await button(page, 'Show').click();
  for (const name of names) await page.getByRole('menuitemcheckbox', { name }).click();
  await button(page, 'Show').click();
  await expect(page.getByRole('menu')).toBeHidden();
}

export async function emptyStream(page: Page): Promise<void> {
  await button(page, 'New case').click();
  await button(page, 'An empty stream').click();
  await button(page, 'Create').click();
  await expect(page.getByRole('dialog')).toBeHidden();
  // What is drawn next takes its sizes from the checked case.
  await expect(readout(page, 'Reynolds number')).toBeVisible();
}

export const preview = (page: Page) => page.getByRole('img', { name: 'Preview of the case' });

/** A place on the canvas, in pixels from its middle. */
export async function onCanvas(page: Page, dx: number, dy: number): Promise<[number, number]> {
  const { x, y, width, height } = (await preview(page).boundingBox())!;
  return [x + width / 2 + dx, y + height / 2 + dy];
}

export async function drag(page: Page, from: [number, number], to: [number, number]): Promise<void> {
  await page.mouse.move(...(await onCanvas(page, ...from)));
  await page.mouse.down();
  await page.mouse.move(...(await onCanvas(page, ...to)), { steps: 4 });
  await page.mouse.up();
}

/** Runs the case that is in the form. */
export async function run(page: Page, end?: number): Promise<void> {
  await openTab(page, 'Time');
  if (end) await field(page, 'End time').fill(String(end));
  await button(page, 'Run').click();
}

export async function runDraft(page: Page, end?: number): Promise<void> {
  await openTab(page, 'Time');
  await button(page, 'draft').click();
  await run(page, end);
}

/** Waits for the run to come to `status`. A run that fails instead ends the wait, with its message. */
export async function expectStatus(page: Page, status: string): Promise<void> {
  const shown = readout(page, 'Run status');
  await expect(shown).toHaveText(new RegExp(`${status}|Failed`), { timeout: 150_000 });
  const said = await page.getByRole('alert').allInnerTexts();
  expect(await shown.innerText(), said.join('\n')).toBe(status);
}

export const timeShown = (page: Page) => numberIn(readout(page, 'Time shown'));

export const picture = (page: Page, of = 'Vorticity') => page.getByRole('img', { name: `${of} field` });

/** A cell of the results: `column` counts from 0, which is the mean or the steady value. */
export const result = (page: Page, owner: string, signal: string, column: number) =>
  page.getByRole('table', { name: owner }).getByRole('row', { name: signal }).getByRole('cell').nth(column);
