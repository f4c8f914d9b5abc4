import { buildDashboard } from "./build-dashboard";
import { runTask } from "./task";

await runTask(() => buildDashboard({ force: process.argv.includes("--force") }));
