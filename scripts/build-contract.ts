import path from "node:path";
import { Command } from "commander";
import { type BuiltContract, buildContract, defaultOutput } from "@/contract/toolchain/build-contract";
import { buildExamples } from "./build-examples";
import { progress, runTask } from "./task";

/** In the form that `sha256sum` prints, which the dashboard and `airlock` take as it is. */
function report(output: string, { checksum }: BuiltContract): void {
  console.log(`${checksum}  ${path.relative(".", output)}`);
}

const command = new Command("npm run build:contract --")
  .description("Builds a near-sdk-js contract, or with no source the examples into contract/build/.")
  .argument("[source]", "the contract's entry file")
  .argument("[output]", "the file to write (default: build/NAME.wasm)")
  .parse();
const [source, named] = command.args;

await runTask(async () => {
  if (source === undefined) {
    for (const [output, built] of await buildExamples()) report(output, built);
    return;
  }
  const output = named ?? defaultOutput(source);
  report(output, await buildContract({ source, output, onProgress: progress }));
});
