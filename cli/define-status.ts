import type { Command } from "commander";
import type { StatusOptions } from "./commands/status";
import { define, networkOptions } from "./options";

export function defineStatus(program: Command): void {
  define(program, {
    usage: "status <account>",
    summary: "Show a contract's code, policy and open proposals",
    details:
      "Exits 0 once it has read the contract, unless --alert, --state or --expect-code finds something.",
    examples: [
      "status app.example.near --network mainnet",
      "status app.example.near --network mainnet --state seen.json || notify",
    ],
    options: [networkOptions],
    run: async (account: string, options: StatusOptions) =>
      (await import("./commands/status")).status(account, options),
  })
    .option("--dao <account>", "also list this SputnikDAO's open proposals for the contract")
    .option("--alert", "exit 10 if a proposal is open, 11 if the code was changed outside governance")
    .option("--state <file>", "as --alert, but only for what is new since the last run with this file")
    .option("--expect-code <sum>", "exit 11 unless the live code has this checksum")
    .option("--calendar <file>", "save the end of the cooldown as an .ics event");
}
