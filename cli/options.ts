import { type Command, InvalidArgumentError, Option } from "commander";
import type { ExitCode } from "./exit-codes";

/** Adds a family of options to a command. */
type Family = (command: Command) => void;

export function wholeNumber(text: string): number {
  if (/^#?\d{1,15}$/.test(text)) return Number(text.replace("#", ""));
  throw new InvalidArgumentError("It must be a whole number.");
}

export function portNumber(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError("A port is a number up to 65535; 0 takes a free one.");
}

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export const networkOptions: Family = (command) => {
  command
    .optionsGroup("Network:")
    .addOption(
      new Option("--network <name>", "use this network's public nodes").choices(["mainnet", "testnet"]),
    )
    .option("--rpc <url>", "use this node instead; repeat it to fail over", collect)
    .option("--chain-id <id>", "refuse a node on any other chain; --network implies it")
    .option("--timeout <time>", "how long a node may take to answer (default: 12s)");
};

export const signerOptions: Family = (command) => {
  command
    .optionsGroup("Signing:")
    .option("--signer <account>", "the account that signs (default: the one in --key-file)")
    .option("--key-file <file>", "a credentials file of near-cli")
    .option("--credentials <folder>", "where to look without --key-file (default: ~/.near-credentials)")
    .option("-y, --yes", "sign without asking; this acknowledges warnings, but never a blocker");
};

export const daoOption: Family = (command) => {
  command
    .optionsGroup("Signing:")
    .option("--dao <account>", "act as a member of this SputnikDAO, which is the owner");
};

export const referenceOptions: Family = (command) => {
  command
    .optionsGroup("Your own copy:")
    .option("--checksum <sum>", "its SHA-256, in hex, base58 or base64")
    .option("--file <file>", "your own build, or a file of checksums");
};

export const idOption: Family = (command) => {
  command
    .optionsGroup("Your own copy:")
    .option("--id <number>", "stop unless the open proposal has this number", wholeNumber);
};

export const initOptions: Family = (command) => {
  command
    .optionsGroup("Init call, made after the deploy:")
    .option("--init <method>", "such as migrate")
    .option("--init-args <json>", "its arguments, or @FILE (default: {})")
    .addOption(
      new Option("--init-args-base64 <text>", "its arguments, where they are not JSON").conflicts("initArgs"),
    )
    .option("--init-gas <tgas>", "its gas (default: 50)");
};

export const strictOptions: Family = (command) => {
  command
    .optionsGroup("Review:")
    .option("--strict", "stop on a warning, or on a check that could not run")
    .option("--allow <check>", "under --strict, accept this check's warning; repeatable", collect);
};

export const reviewOptions: Family = (command) => {
  command
    .optionsGroup("Review:")
    .option("--view <method[=json]>", "also compare this view before and after; repeatable", collect)
    .option(
      "--call <[caller:]method[+yocto][=json]>",
      "also compare this call, which may change state, or two with ' then ' between; repeatable",
      collect,
    )
    .option("--details", "also print the evidence: coverage, what changes, the rehearsal")
    .option("--leaves-governance", "the new code is meant to lack the upgrade methods");
  strictOptions(command);
};

export const reportOptions: Family = (command) => {
  command
    .optionsGroup("Review:")
    .addOption(new Option("--markdown", "print the review as a Markdown report").conflicts("json"))
    .option("--block <height>", "review the contract as it was at this block", wholeNumber);
};

interface Definition {
  /** Such as "verify <account> <file>". */
  usage: string;
  summary: string;
  /** What else --help should say. */
  details?: string;
  examples: string[];
  options?: Family[];
  /** Gets the arguments and then the options. It imports its command only now, so that each starts quickly. */
  run: (...args: never[]) => Promise<ExitCode>;
}

/** Gives the command, for its own options to be added. */
export function define(
  parent: Command,
  { usage, summary, details, examples, options = [], run }: Definition,
): Command {
  const command = parent
    .command(usage)
    .summary(summary)
    .description([`${summary}.`, details].filter(Boolean).join("\n\n"))
    .option("--json", "print the answer as JSON")
    .addHelpText("after", `\nExamples:\n${examples.map((example) => `  airlock ${example}`).join("\n")}`)
    .action(async (...args) => {
      process.exitCode = await run(...(args as never[]));
    });
  for (const add of options) add(command);
  return command.optionsGroup("Options:");
}
