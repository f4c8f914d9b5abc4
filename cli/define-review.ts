import type { Command } from "commander";
import type { ReviewCommandOptions } from "./commands/review";
import { define, initOptions, networkOptions, referenceOptions, reviewOptions } from "./options";

export function defineReview(program: Command): void {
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
}
