import path from "node:path";
import { Command } from "commander";
import { AirlockError } from "@/lib/near/error";
import { buildDashboard } from "./build-dashboard";
import { compareHost, siteFolder } from "./compare-host";
import { HOST_CONFIG, readManifest } from "./hash-manifest";
import { progress, ROOT, runTask } from "./task";

const [address = ""] = new Command("npm run verify-host --")
  .description("Builds this checkout and compares a hosted dashboard with it, file by file.")
  .argument("<address>", "the dashboard's first page")
  .parse().args;

await runTask(async () => {
  const site = siteFolder(address);
  const output = path.join(ROOT, ".cache/verify-host");
  await buildDashboard({ output, basePath: site.pathname });
  progress(`Reading ${site}`);
  const differences = await compareHost(site, output);
  const total = readManifest(output).size;
  for (const { file, problem } of differences) console.log(`${file} ${problem}`);
  if (differences.length > 0) {
    throw new AirlockError(
      "HOST_DIFFERS",
      `${differences.length} of ${total} files are not this checkout's.`,
      {
        hint: "Check that you are on the host's commit. If so, do not sign on that page.",
      },
    );
  }
  console.log(`All ${total} files match this checkout.`);
  console.log(`The host chooses the nodes and the wallet in ${new URL(HOST_CONFIG, site)}: read that too.`);
});
