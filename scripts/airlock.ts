import { buildDashboard } from "./build-dashboard";
import { buildExamples } from "./build-examples";
import { runTask } from "./task";

const args = process.argv.slice(2);
const command = args.includes("--help") || args.includes("-h") ? "help" : args[0];

// The package comes with these ready-made; a checkout builds them when a command needs them.
await runTask(async () => {
  await Promise.all([
    (command === "demo" || command === "serve") && buildDashboard({ basePath: "" }),
    command === "demo" && buildExamples(),
  ]);
  await import("@/cli/main");
});
