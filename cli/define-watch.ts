import { type Command, Option } from "commander";
import type { WatchOptions } from "./commands/watch";
import { define, networkOptions, wholeNumber } from "./options";

export function defineWatch(program: Command): void {
  define(program, {
    usage: "watch [accounts...]",
    summary: "Post an alert when a proposal opens, or a contract changes outside governance",
    details:
      "It runs until it is stopped. AIRLOCK_NOTIFY can hold the addresses in place of --notify; they are never printed. With neither, alerts are only printed.",
    examples: [
      "watch app.example.near --network mainnet --state alerts.json --notify https://hooks.example.com/…",
      "watch --list contracts.txt --network mainnet --state alerts.json --once",
    ],
    options: [networkOptions],
    run: async (accounts: string[], options: WatchOptions) =>
      (await import("./commands/watch")).watch(accounts, options),
  })
    .option("--list <file>", "also watch the contracts of this watch list")
    .requiredOption("--state <file>", "where to keep what was seen, and what is still to be posted")
    .option("--once", "look once and exit: 3 if something could not be read, 12 if a post failed")
    .option("--interval <time>", "how often to look", "1m")
    .option(
      "--rate <number>",
      "the requests a minute that a node allows (default: 60 on public nodes)",
      wholeNumber,
    )
    .optionsGroup("Alerts:")
    .option("--notify <url>", "a webhook to post to; repeatable", (url, earlier: string[] = []) => [
      ...earlier,
      url,
    ])
    .addOption(
      new Option("--format <name>", "(default: by the address)").choices([
        "json",
        "slack",
        "discord",
        "telegram",
      ]),
    )
    .option("--dashboard <url>", "link to the dashboard at this address")
    .option("--remind <time>", "how long before a cooldown ends to say so", "6h")
    .option("--unreadable-after <time>", "how long reads may fail before that is an alert", "15m");
}
