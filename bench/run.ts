import { readdirSync, readFileSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { buildDashboard } from "@/scripts/build-dashboard";
import { installChromium } from "@/scripts/install-chromium";
import type { Benchmark, Figure } from "./figure";
import { formatTable, missesGoal } from "./table";

const SUFFIX = ".bench.ts";

const available = readdirSync(import.meta.dirname)
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length))
  .sort();
const requested = process.argv.slice(2);
const unknown = requested.filter((name) => !available.includes(name));
if (unknown.length > 0) {
  console.error(`There is no benchmark named ${unknown.join(", ")}. Choose from: ${available.join(", ")}.`);
  process.exit(2);
}

/** The benchmarks that open the dashboard do so through the browser tests' helpers. */
function needsBrowser(name: string): boolean {
  return readFileSync(path.join(import.meta.dirname, name + SUFFIX), "utf8").includes('"@/e2e/');
}

const chosen = requested.length > 0 ? requested : available;
if (chosen.some(needsBrowser)) {
  await installChromium();
  await buildDashboard({ basePath: "" });
}

const cpus = os.cpus();
console.log(
  `${cpus[0]?.model.trim() ?? "Unknown processor"}, ${os.availableParallelism()} cores, ` +
    `${Math.round(os.totalmem() / 2 ** 30)} GiB, ${os.type()} ${os.arch()}, Node ${process.versions.node}`,
);

const measured: Figure[] = [];
const broken: string[] = [];
for (const name of chosen) {
  console.log(`\n## ${name}\n`);
  try {
    const module: { default: Benchmark } = await import(`./${name}${SUFFIX}`);
    const figures = await module.default();
    console.log(formatTable(figures));
    measured.push(...figures);
  } catch (error) {
    console.error(error);
    broken.push(name);
  }
}

const goals = measured.filter((figure) => figure.goal !== undefined).length;
const missed = measured.filter(missesGoal).length;
console.log(`\n${goals - missed} of ${goals} goals met.`);
if (broken.length > 0) console.error(`Did not finish: ${broken.join(", ")}.`);
// A benchmark that threw may have left a server listening.
process.exit(missed > 0 || broken.length > 0 ? 1 : 0);
