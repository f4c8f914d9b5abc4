import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Command, InvalidArgumentError } from "commander";
import { errorText } from "@/lib/near/error";
import { DEFAULT_RPC_PORT, startLocalnet } from "./localnet";

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError("Give a number from 0 to 65535.");
  return Number(text);
}

const options = new Command("npm run localnet --")
  .description("Start an empty local NEAR chain. Its state is lost when it stops.")
  .option("--port <number>", "the port of its JSON-RPC; 0 takes a free one", parsePort, DEFAULT_RPC_PORT)
  .option("--home <folder>", "where to keep validator_key.json (default: a new temporary folder)")
  .parse()
  .opts<{ port: number; home?: string }>();

try {
  // npm runs scripts in the package's folder; a relative path is meant from where the user stands.
  const home = resolve(
    process.env.INIT_CWD ?? ".",
    options.home ?? mkdtempSync(join(tmpdir(), "airlock-localnet-")),
  );
  const { rpcUrl, driver, addToWallet } = await startLocalnet({ port: options.port, home });
  const { root } = driver;
  addToWallet(root, "The root account");
  console.log(`Local chain and wallet: ${rpcUrl}`);
  console.log(`Root account: ${root.accountId}, with its key in ${join(home, "validator_key.json")}`);
} catch (error) {
  console.error(errorText(error));
  process.exitCode = 1;
}
