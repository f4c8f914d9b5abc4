import { shellLine } from "@/lib/governance/commands/shell";
import { startDemo } from "@/localnet/demo";
import type { ExitCode } from "../exit-codes";
import { section } from "../layout";
import { answer, tell } from "../terminal";
import { untilStopped } from "../until-stopped";

export interface DemoOptions {
  port: number;
  rpcPort?: number;
  home?: string;
  json?: boolean;
}

export async function demo(options: DemoOptions): Promise<ExitCode> {
  const { port, rpcPort, home } = options;
  const running = await startDemo({ port, rpcPort, home, onProgress: (step) => tell([step]) });
  const stopped = untilStopped(running);
  const { url, rpcUrl, credentialsFolder, accounts } = running;
  const width = Math.max(...accounts.map(({ accountId }) => accountId.length));
  answer(options, { url, rpcUrl, credentialsFolder, accounts }, [
    "",
    `The Airlock demo is at ${url}`,
    "",
    "It runs on a local chain with play money, and forgets everything when you stop it with Ctrl-C.",
    ...section(
      "Accounts in its wallet",
      accounts.map(({ accountId, role }) => `  ${accountId.padEnd(width)}  ${role}`),
    ),
    ...section("To use the airlock command on it, add", [
      `  ${shellLine(["--rpc", rpcUrl, "--credentials", credentialsFolder])}`,
    ]),
  ]);
  return stopped;
}
