import { type Command, Option } from "commander";
import type { HistoryOptions } from "./commands/history";
import { defineReview } from "./define-review";
import { defineStatus } from "./define-status";
import { defineVerify } from "./define-verify";
import { defineWatch } from "./define-watch";
import { define, networkOptions, referenceOptions } from "./options";

export function defineReading(program: Command): void {
  program.commandsGroup("Look, with no key:");

  define(program, {
    usage: "inspect <file> [other]",
    summary: "Check a WASM file, or compare two",
    details: "Exits 1 unless NEAR would run every file.",
    examples: ["inspect build/contract.wasm", "inspect v1.wasm v2.wasm --json"],
    run: async (file: string, other: string | undefined, options: { json?: boolean }) =>
      (await import("./commands/inspect")).inspect(file, other, options),
  });

  defineStatus(program);
  defineReview(program);
  defineVerify(program);
  defineWatch(program);

  const filters = ["status", "account", "from", "to"];
  const sought = ["checksum", "file"];
  define(program, {
    usage: "history [accounts...]",
    summary: "List, export, search or check past proposals",
    details: "With --checksum or --file, it tells whether and when that code was proposed or live.",
    examples: [
      "history app.example.near --network mainnet --status deployed",
      "history --list contracts.txt --network mainnet --output audit.json",
      "history --check audit.json",
    ],
    options: [networkOptions, referenceOptions],
    run: async (accounts: string[], options: HistoryOptions) =>
      (await import("./commands/history")).history(accounts, options),
  })
    .option("--list <file>", "also read the contracts of this watch list")
    .addOption(new Option("--csv", "print CSV").conflicts(["json", ...sought]))
    .addOption(
      new Option("-o, --output <file>", "save the export: CSV for a .csv file, otherwise JSON").conflicts(
        sought,
      ),
    )
    .addOption(
      new Option(
        "--check <file>",
        "exit 1 if an entry of this JSON export has changed or vanished",
      ).conflicts([...filters, ...sought, "csv", "output"]),
    )
    .optionsGroup("Filter:")
    .addOption(
      new Option(
        "--status <status>",
        "deployed, applied, rejected, withdrawn, replaced or expired",
      ).conflicts(sought),
    )
    .addOption(new Option("--account <account>", "entries that this account took part in").conflicts(sought))
    .addOption(
      new Option("--from <day>", "closed on or after this day: YYYY-MM-DD, in UTC").conflicts(sought),
    )
    .addOption(new Option("--to <day>", "closed on or before this day").conflicts(sought));

  define(program, {
    usage: "follow <hash>",
    summary: "Learn the outcome of a transaction, after exit code 5",
    examples: ["follow HASH --signer alice.near --network mainnet"],
    options: [networkOptions],
    run: async (hash: string, options: { signer: string }) =>
      (await import("./commands/follow")).follow(hash, options),
  }).requiredOption("--signer <account>", "the account that signed it");
}
