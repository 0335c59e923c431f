import { defineConfig } from '@playwright/test'

import { findChromium } from '../../bin/lib/chromium.mjs'

export default defineConfig({
  testMatch: '*.spec.ts',
  globalSetup: './support/startSandboxes.mjs',
  outputDir: '../../test-results',
  // Each worker needs a sandbox of its own.
  workers: process.env.E2E_DATA_DIR ? 1 : 2,
  forbidOnly: true,
  reporter: 'list',
  timeout: 120_000,
  expect: { timeout: 30_000 },
  use: {
    locale: 'en-US',
    timezoneId: 'America/Chicago',
    actionTimeout: 30_000,
    screenshot: 'only-on-failure',
    launchOptions: {
      executablePath: findChromium(),
      args: [
        '--disable-background-networking',
        '--disable-gpu',
        '--no-proxy-server',
        '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
      ],
    },
  },
})
