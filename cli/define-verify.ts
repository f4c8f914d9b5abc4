import { type Command, Option } from "commander";
import type { VerifyOptions } from "./commands/verify";
import { define, networkOptions } from "./options";

export function defineVerify(program: Command): void {
  define(program, {
    usage: "verify <account> [file]",
    summary: "Compare the proposed or the live code with your build, or with its source",
    details:
      "The file may also be a list of checksums. --rebuild builds the commit that the code names; give it a file in place of the account to check that file alone. Exits 1 on a mismatch.",
    examples: [
      "verify app.example.near build/contract.wasm --network mainnet",
      "verify app.example.near --rebuild --network mainnet",
      "verify release.wasm --rebuild --repo ../my-clone",
    ],
    options: [networkOptions],
    run: async (account: string, file: string | undefined, options: VerifyOptions) =>
      (await import("./commands/verify")).verify(account, file, options),
  })
    .addOption(
      new Option("--against <code>", "(default: the proposal if one is open, else the live code)").choices([
        "proposal",
        "live",
      ]),
    )
    .optionsGroup("From source:")
    .option("--rebuild", "fetch the commit that the code names, build it and compare")
    .option("--repo <url-or-folder>", "fetch it from here instead")
    .option("--checksum <sum>", "stop unless the code to rebuild has this checksum")
    .option("--pending <id>", "which of the upgrades that a DAO or a multisig holds, as status lists them")
    .option("--trust-build", "run an image or a command that is not cargo-near's usual one")
    .option("-y, --yes", "build without asking");
}
