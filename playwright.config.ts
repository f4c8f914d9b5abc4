import { defineConfig } from "@playwright/test";
import { launchOptions } from "./e2e/support/browser";

const onRealNode = Boolean(process.env.AIRLOCK_TEST_RPC);

export default defineConfig({
  testDir: "e2e",
  // For every file, since the nearest one under contract/ is for contracts and lacks the `@/` path.
  tsconfig: "./tsconfig.json",
  // Each worker runs a chain, a browser and rehearsals at once, which is all that a small CI machine holds.
  // Tests on one sandbox node share its clock, so there they take turns.
  workers: onRealNode ? 1 : 2,
  timeout: onRealNode ? 600_000 : 180_000,
  expect: { timeout: 30_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  outputDir: process.env.AIRLOCK_TEST_RESULTS ?? "test-results",
  use: {
    launchOptions,
    viewport: { width: 1280, height: 900 },
    timezoneId: "UTC",
    actionTimeout: 45_000,
    screenshot: "only-on-failure",
  },
});
