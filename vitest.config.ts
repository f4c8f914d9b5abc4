import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: { alias: { "@/": fileURLToPath(new URL("./", import.meta.url)) } },
  test: {
    // Tests on one sandbox node share its clock.
    fileParallelism: !process.env.AIRLOCK_TEST_RPC,
    // Left to itself, vitest keeps one of two cores free.
    maxWorkers: process.env.AIRLOCK_TEST_RPC ? 1 : "100%",
    include: ["{bench,cli,contract,lib,localnet,scripts,test}/**/*.test.ts"],
    // Most tests run compiled contracts on a chain, often on a small shared CI machine.
    testTimeout: 180_000,
    hookTimeout: 300_000,
  },
});
