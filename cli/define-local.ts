import type { Command } from "commander";
import type { BuildOptions } from "./commands/build";
import type { DemoOptions } from "./commands/demo";
import type { ServeOptions } from "./commands/serve";
import { define, portNumber } from "./options";

const DEFAULT_PORT = 3000;

export function defineLocal(program: Command): void {
  program.commandsGroup("On this computer:");

  define(program, {
    usage: "build <source> [output]",
    summary: "Build a near-sdk-js contract, to the same bytes on any machine",
    details: "The first build installs the compiler.",
    examples: ["build src/contract.ts build/contract.wasm", "build src/contract.ts --stamp"],
    run: async (source: string, output: string | undefined, options: BuildOptions) =>
      (await import("./commands/build")).build(source, output, options),
  })
    .option("-o, --output <file>", "the same as the second argument")
    .option("--force", "build even if nothing has changed")
    .option("--stamp", "record the git commit in the binary, so that owners can rebuild it")
    .option("--repo <url>", "the repository that the stamp names (default: the remote origin)");

  define(program, {
    usage: "serve",
    summary: "Serve the dashboard, for real networks",
    examples: ["serve --port 8080 --config airlock.config.json"],
    run: async (options: ServeOptions) => (await import("./commands/serve")).serve(options),
  })
    .option("--port <number>", "0 takes a free one", portNumber, DEFAULT_PORT)
    .option("--config <file>", "the networks and contracts to list, as in airlock.config.json");

  define(program, {
    usage: "demo",
    summary: "Try everything on a local chain, with play money",
    examples: ["demo", "demo --port 8080"],
    run: async (options: DemoOptions) => (await import("./commands/demo")).demo(options),
  })
    .option("--port <number>", "the dashboard's; 0 takes a free one", portNumber, DEFAULT_PORT)
    .option("--rpc-port <number>", "the chain's (default: 3030 if it is free)", portNumber)
    .option("--home <folder>", "where to write the accounts' keys (default: a temporary folder)");
}
