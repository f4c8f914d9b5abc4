import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { buildDashboard } from "./build-dashboard";
import { buildExamples } from "./build-examples";
import { installChromium } from "./install-chromium";
import { runTask, runTool } from "./task";

interface Counts {
  passed: number;
  failed: number;
  skipped: number;
}

interface VitestReport {
  numTotalTests: number;
  numPassedTests: number;
  numFailedTests: number;
}

interface PlaywrightReport {
  stats: { expected: number; unexpected: number; flaky: number; skipped: number };
}

/** Parts of file names: `npm test -- lib/near` runs only those files. */
const filters = process.argv.slice(2);

/** A runner that fails outside any test, say on a file that does not load, counts as one failure. */
async function count<Report>(
  run: (reportFile: string) => Promise<number>,
  toCounts: (report: Report) => Counts,
): Promise<Counts> {
  const folder = mkdtempSync(path.join(os.tmpdir(), "airlock-test-"));
  const reportFile = path.join(folder, "report.json");
  const exitCode = await run(reportFile);
  const counts = existsSync(reportFile)
    ? toCounts(JSON.parse(readFileSync(reportFile, "utf8")))
    : { passed: 0, failed: 1, skipped: 0 };
  rmSync(folder, { recursive: true });
  return exitCode === 0 ? counts : { ...counts, failed: Math.max(1, counts.failed) };
}

function runVitest(): Promise<Counts> {
  const args = ["run", ...filters, "--passWithNoTests", "--reporter=default", "--reporter=json"];
  return count(
    (reportFile) => runTool("vitest:vitest", [...args, `--outputFile.json=${reportFile}`]),
    ({ numTotalTests, numPassedTests: passed, numFailedTests: failed }: VitestReport) => ({
      passed,
      failed,
      skipped: numTotalTests - passed - failed,
    }),
  );
}

function runPlaywright(): Promise<Counts> {
  const args = ["test", ...filters, "--pass-with-no-tests", "--reporter=list,json"];
  return count(
    (reportFile) =>
      runTool("@playwright/test:playwright", args, { env: { PLAYWRIGHT_JSON_OUTPUT_FILE: reportFile } }),
    ({ stats }: PlaywrightReport) => ({
      passed: stats.expected + stats.flaky,
      failed: stats.unexpected,
      skipped: stats.skipped,
    }),
  );
}

await runTask(async () => {
  await installChromium();
  await Promise.all([buildDashboard({ basePath: "" }), buildExamples()]);
  const results = [await runVitest(), await runPlaywright()];
  const total = (kind: keyof Counts): number => results.reduce((sum, counts) => sum + counts[kind], 0);
  console.log(`\n${total("passed")} passed, ${total("failed")} failed, ${total("skipped")} skipped`);
  if (total("failed") > 0 || total("passed") === 0) process.exitCode = 1;
});
