import { defineConfig } from '@playwright/test'

import browserTests from '../playwright.config.mjs'

export default defineConfig({
  ...browserTests,
  testMatch: 'takeScreenshots.ts',
  globalSetup: '../support/startSandboxes.mjs',
  workers: 1,
  outputDir: '../../../test-results',
  use: { ...browserTests.use, deviceScaleFactor: 1.5 },
})
