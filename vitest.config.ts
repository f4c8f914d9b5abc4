import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const onRealNode = Boolean(process.env.AIRLOCK_TEST_RPC);
/** A real node makes each transaction wait for several blocks. */
const patience = onRealNode ? 10 : 1;

export default defineConfig({
  resolve: { alias: { "@/": fileURLToPath(new URL("./", import.meta.url)) } },
  test: {
    // Tests on one sandbox node share its clock.
    fileParallelism: !onRealNode,
    // Left to itself, vitest keeps one of two cores free.
    maxWorkers: onRealNode ? 1 : "100%",
    include: ["{bench,cli,contract,lib,localnet,scripts,test}/**/*.test.ts"],
    // Most tests run compiled contracts on a chain, often on a small shared CI machine.
    testTimeout: 180_000 * patience,
    hookTimeout: 300_000 * patience,
  },
});
