import { writeFileSync } from "node:fs";
import path from "node:path";
import { AirlockError } from "@/lib/near/error";
import { field } from "@/lib/near/field";
import { ON_REAL_NODE, startChain } from "@/test/chain";
import { playStory } from "@/test/node-story/story";
import { buildExamples } from "./build-examples";
import { progress, ROOT, runTask, runTool } from "./task";

const FILE = path.join(ROOT, "localnet", "real-node.json");

await runTask(async () => {
  if (!ON_REAL_NODE) {
    throw new AirlockError("NO_SANDBOX", "This records a real node's replies, and none was named.", {
      hint: "Start a sandbox, and set AIRLOCK_TEST_RPC and AIRLOCK_TEST_KEY_FILE.",
    });
  }
  await buildExamples();
  const chain = await startChain();
  try {
    const status = await chain.client.request("status", []);
    if (field(status, "version", "build") === "airlock")
      throw new AirlockError(
        "NO_SANDBOX",
        "That is Airlock's own chain, which this record is there to check.",
      );
    progress("Recording");
    const node = {
      version: field(status, "version", "version"),
      protocol: field(status, "protocol_version"),
    };
    writeFileSync(FILE, JSON.stringify({ version: 1, node, ...(await playStory(chain)) }, null, 2));
  } finally {
    await chain.stop();
  }
  await runTool("@biomejs/biome:biome", ["format", "--write", FILE]);
});
