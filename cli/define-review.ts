import { type Command, Option } from "commander";
import type { ReviewCommandOptions } from "./commands/review";
import {
  define,
  initOptions,
  networkOptions,
  referenceOptions,
  reportOptions,
  reviewOptions,
} from "./options";

/** What `readVia` takes. */
export function viaOptions(command: Command): void {
  command
    .optionsGroup("Route (default: the one that is found):")
    .option("--via <method>", "deploy the file through this method of the contract")
    .option("--as <account>", "the account that calls it")
    .addOption(new Option("--by-key", "deploy the file with a full-access key").conflicts(["via", "as"]));
}

export function defineReview(program: Command): void {
  define(program, {
    usage: "review <account> [file]",
    summary: "Check and rehearse a pending upgrade, or a file",
    details:
      "Nothing is signed. A file that is not the proposed code is reviewed as if it were proposed or deployed now. Exits 1 on a blocker.",
    examples: [
      "review app.example.near --network mainnet --file my-build.wasm",
      "review app.example.near build/contract.wasm --init migrate --network mainnet",
      "review app.example.near build/contract.wasm --via update_contract --as manager.near --network mainnet",
      "review app.example.near build/contract.wasm --network mainnet --markdown > review.md",
    ],
    options: [networkOptions, referenceOptions, initOptions, viaOptions, reviewOptions, reportOptions],
    run: async (account: string, file: string | undefined, options: ReviewCommandOptions) =>
      (await import("./commands/review")).review(account, file, options),
  })
    .option("--signer <account>", "an account to rehearse as, where the contract names none")
    .addOption(
      new Option(
        "--pending <id>",
        "which of a multisig's requests or a vote's updates, as status lists them",
      ).conflicts(["via", "as", "byKey"]),
    )
    .addOption(
      new Option(
        "--users <accounts>",
        "ACCOUNT publishes the file as a global contract: review it on these users",
      )
        .argParser((value: string, earlier: string[] = []) => [...earlier, value])
        .conflicts(["via", "as", "byKey", "pending", "init", "checksum", "file"]),
    );
}
