import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'test/browser',
  // A run and the software renderer each take a core.
  workers: 1,
  timeout: 240_000,
  expect: { timeout: 30_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
});
