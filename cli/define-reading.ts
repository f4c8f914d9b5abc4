import { type Command, Option } from "commander";
import type { HistoryOptions } from "./commands/history";
import type { ReviewCommandOptions } from "./commands/review";
import type { StatusOptions } from "./commands/status";
import type { VerifyOptions } from "./commands/verify";
import { define, initOptions, networkOptions, referenceOptions, reviewOptions } from "./options";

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

  define(program, {
    usage: "review <account> [file]",
    summary: "Check and rehearse the open proposal, or a file",
    details:
      "Nothing is signed. A file that is not the proposed code is reviewed as if it were proposed now. Exits 1 on a blocker.",
    examples: [
      "review app.example.near --network mainnet --file my-build.wasm",
      "review app.example.near build/contract.wasm --init migrate --network mainnet",
    ],
    options: [networkOptions, referenceOptions, initOptions, reviewOptions],
    run: async (account: string, file: string | undefined, options: ReviewCommandOptions) =>
      (await import("./commands/review")).review(account, file, options),
  }).option("--signer <account>", "an account to rehearse as, where the contract names none");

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
