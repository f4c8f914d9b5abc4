import { type Command, Option } from "commander";
import type { VerifyOptions } from "./commands/verify";
import { define, networkOptions } from "./options";

export function defineVerify(program: Command): void {
  define(program, {
    usage: "verify <account> <file>",
    summary: "Compare your build with the proposed or the live code",
    details: "The file may also be a list of checksums. Exits 1 on a mismatch.",
    examples: ["verify app.example.near build/contract.wasm --network mainnet"],
    options: [networkOptions],
    run: async (account: string, file: string, options: VerifyOptions) =>
      (await import("./commands/verify")).verify(account, file, options),
  }).addOption(
    new Option("--against <code>", "(default: the proposal if one is open, else the live code)").choices([
      "proposal",
      "live",
    ]),
  );
}
