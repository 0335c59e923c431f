import { defineConfig } from '@playwright/test'

import { findChromium } from '../../bin/lib/chromium.mjs'

export default defineConfig({
  testMatch: '*.spec.ts',
  globalSetup: './support/startSandbox.mjs',
  outputDir: '../../test-results',
  // The specs share one sandbox, and some of them make its simulators fail.
  workers: 1,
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
        '--no-proxy-server',
        '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
      ],
    },
  },
})
