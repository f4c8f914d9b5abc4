import { buildDashboard } from "./build-dashboard";
import { buildExamples } from "./build-examples";
import { runTask } from "./task";

await runTask(async () => {
  await Promise.all([buildDashboard({ basePath: "" }), buildExamples()]);
  process.argv.splice(2, 0, "demo");
  await import("@/cli/main");
});
