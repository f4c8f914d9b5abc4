import { Command, CommanderError } from "commander";
import { toProblem } from "@/lib/near/error";
import { version } from "@/package.json";
import { defineLocal } from "./define-local";
import { defineReading } from "./define-reading";
import { defineSigning } from "./define-signing";
import { EXIT, EXIT_HELP, exitCodeFor } from "./exit-codes";
import { hideKeys, tell, tellProblem } from "./terminal";

const EXAMPLES = `Examples:
  airlock demo
  airlock status app.example.near --network mainnet
  airlock accept app.example.near --file my-build.wasm --network mainnet --signer alice.near
  airlock help propose`;

/** A mistyped option is quoted with its value, which may be a webhook's secret address. */
function hideSecrets(text: string): string {
  return hideKeys(text).replace(/https?:\/\/[^\s']+/gi, "(an address)");
}

const program = new Command("airlock")
  .description("Review, rehearse and approve NEAR contract upgrades.")
  .version(version)
  .exitOverride()
  .showHelpAfterError("Add --help for the options and examples.")
  .configureOutput({ outputError: (text) => tell(hideSecrets(text).trimEnd().split("\n")) })
  .configureHelp({
    subcommandTerm: (command) => `${command.name()} ${command.usage().replace("[options]", "").trim()}`,
  })
  .addHelpText("after", `\n${EXAMPLES}\n\n${EXIT_HELP}`);
defineReading(program);
defineSigning(program);
defineLocal(program);

for (const stream of [process.stdout, process.stderr]) {
  // A reader that has had enough, such as `head`, must neither stop a signing halfway nor change the exit code.
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") process.exit(EXIT.input);
  });
}

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.ok : EXIT.input;
  } else {
    tellProblem(toProblem(error));
    process.exitCode = exitCodeFor(error);
  }
}

// A request that is no longer needed may still wait on a silent node, so the process ends once all is written.
await Promise.all(
  [process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write("", done))),
);
process.exit();
