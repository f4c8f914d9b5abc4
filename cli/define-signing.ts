import { Argument, type Command, Option } from "commander";
import type { DaoVote } from "@/lib/governance/dao/model";
import type { DecideOptions, Decision } from "./commands/decide";
import type { ProposeOptions } from "./commands/propose";
import type { PolicyOptions } from "./commands/propose-policy";
import type { UpgradeOptions } from "./commands/upgrade";
import type { VoteOptions } from "./commands/vote";
import type { ExitCode } from "./exit-codes";
import {
  daoOption,
  define,
  idOption,
  initOptions,
  networkOptions,
  referenceOptions,
  reviewOptions,
  signerOptions,
  strictOptions,
  wholeNumber,
} from "./options";
import type { SigningOptions } from "./submit";

const SIGNING = [networkOptions, signerOptions];
const DECIDING = [...SIGNING, daoOption, referenceOptions, idOption];
const AS_ALICE = "--network mainnet --signer alice.near";
const REVIEWED = "It runs the review first. A blocker or a mismatch stops it.";

const ACTIONS_HELP = `Nothing is reviewed or rehearsed. Each action is JSON or @FILE, with amounts in yoctoNEAR:
  {"type":"call","method":"m","args":"{}","gas":30000000000000,"deposit":0}
  {"type":"transfer","amount":1}
  {"type":"createAccount"}
  {"type":"deploy","file":"contract.wasm"}
  {"type":"addKey","publicKey":"ed25519:…","permission":"full"}
  {"type":"deleteKey","publicKey":"ed25519:…"}
  {"type":"deleteAccount","beneficiaryId":"alice.near"}`;

function decideOnCode(decision: Decision): (account: string, options: DecideOptions) => Promise<ExitCode> {
  return async (account, options) =>
    (await import("./commands/decide")).decideOnCode(decision, account, options);
}

function defineUpgrading(program: Command): void {
  define(program, {
    usage: "propose <account> <file>",
    summary: "Review a WASM file and propose it",
    details:
      "A blocker stops it. With --dao it stores the file in the DAO, and opens the proposal that sends it to the contract.",
    examples: [
      `propose app.example.near build/contract.wasm --init migrate --memo "Release 2.0" ${AS_ALICE}`,
      "propose app.example.near build/contract.wasm --network mainnet --key-file ci.json --yes --json",
      `propose exchange.example.near build/contract.wasm --dao team.sputnik-dao.near ${AS_ALICE}`,
    ],
    options: [...SIGNING, daoOption, initOptions, reviewOptions],
    run: async (account: string, file: string, options: ProposeOptions) =>
      (await import("./commands/propose")).propose(account, file, options),
  })
    .option("--memo <text>", "a note for the owners, kept in the history")
    .option("--via <method>", "the contract's method that the DAO calls (default: the one that is found)");

  define(program, {
    usage: "upgrade <account> <file>",
    summary: "Review a WASM file and deploy it at once, through the contract's own upgrade method",
    details:
      "The signer must be a caller that the method allows, with a full-access key. A blocker stops it.",
    examples: [
      `upgrade app.example.near build/contract.wasm --via update_contract ${AS_ALICE}`,
      "upgrade app.example.near build/contract.wasm --by-key --init migrate --network mainnet --signer app.example.near",
    ],
    options: [...SIGNING, initOptions, reviewOptions],
    run: async (account: string, file: string, options: UpgradeOptions) =>
      (await import("./commands/upgrade")).upgrade(account, file, options),
  })
    .option("--via <method>", "the contract's upgrade method (default: the one that is found)")
    .addOption(new Option("--by-key", "deploy with the account's own full-access key").conflicts("via"));

  define(program, {
    usage: "approve <account>",
    summary: "Record your approval of the open proposal",
    details: `${REVIEWED} Name the code with --checksum or --file.`,
    examples: [`approve app.example.near --file my-build.wasm ${AS_ALICE}`],
    options: [...DECIDING, reviewOptions],
    run: decideOnCode("approve"),
  });

  define(program, {
    usage: "accept <account>",
    summary: "Deploy the open proposal, once its cooldown is over",
    details: `${REVIEWED} Name the code with --checksum or --file. --init is for near-plugins, which takes the call at deploy.`,
    examples: [
      `accept app.example.near --checksum SUM ${AS_ALICE}`,
      `accept app.example.near --file my-build.wasm --dao team.sputnik-dao.near ${AS_ALICE}`,
    ],
    options: [...DECIDING, initOptions, reviewOptions],
    run: decideOnCode("accept"),
  }).option("--gas <tgas>", "the gas to attach (default: from the rehearsal)");

  define(program, {
    usage: "reject <account>",
    summary: "Reject or withdraw the open proposal",
    details: "On near-plugins it clears the staged code.",
    examples: [`reject app.example.near --reason "Not the audited build" ${AS_ALICE}`],
    options: DECIDING,
    run: decideOnCode("reject"),
  }).option("--reason <text>", "kept in the history");

  define(program, {
    usage: "revoke <account>",
    summary: "Take back your approval",
    examples: [`revoke app.example.near ${AS_ALICE}`],
    options: DECIDING,
    run: decideOnCode("revoke"),
  });
}

const POLICY_DECISIONS: [Decision, string][] = [
  ["approve", "Record your approval of the open policy change"],
  ["accept", "Apply the open policy change, once its cooldown is over"],
  ["reject", "Reject or withdraw the open policy change"],
  ["revoke", "Take back your approval of the open policy change"],
];

function definePolicy(program: Command): void {
  const policy = program
    .command("policy")
    .description("Propose and decide on a change of owners, threshold or cooldown");
  define(policy, {
    usage: "propose <account>",
    summary: "Propose a change of policy",
    details: "What no option names stays as it is.",
    examples: [`policy propose app.example.near --owners alice.near,bob.near --threshold 2 ${AS_ALICE}`],
    options: [...SIGNING, daoOption, strictOptions],
    run: async (account: string, options: PolicyOptions) =>
      (await import("./commands/propose-policy")).proposePolicy(account, options),
  })
    .option("--memo <text>", "a note for the owners, kept in the history")
    .optionsGroup("Policy:")
    .option("--maintainers <accounts>", "all who may propose code, with commas between them")
    .option("--owners <accounts>", "all who may decide")
    .option("--cooldown <time>", "the wait before an accept, such as 7d")
    .option("--threshold <number>", "the approvals that an accept needs", wholeNumber)
    .option("--rejections-needed <number>", "the rejections that close a proposal", wholeNumber)
    .option("--expiry <time>", "how long a proposal stays acceptable after its cooldown, or none")
    .option("--require-one-yocto", "owners must sign with a full-access key")
    .option("--no-require-one-yocto", "a function-call key will do");

  for (const [decision, summary] of POLICY_DECISIONS) {
    const command = define(policy, {
      usage: `${decision} <account>`,
      summary,
      details: "airlock status shows the change and its checksum.",
      examples: [`policy ${decision} app.example.near --checksum SUM ${AS_ALICE}`],
      options: decision === "approve" || decision === "accept" ? [...DECIDING, strictOptions] : DECIDING,
      run: async (account: string, options: DecideOptions) =>
        (await import("./commands/decide")).decideOnPolicy(decision, account, options),
    });
    if (decision === "reject") command.option("--reason <text>", "kept in the history");
  }
}

export function defineSigning(program: Command): void {
  program.commandsGroup("Sign:");
  defineUpgrading(program);
  definePolicy(program);

  define(program, {
    usage: "vote <account>",
    summary: "Vote on a DAO's proposal for the contract",
    details: `A vote to approve or deploy code needs --checksum or --file. ${REVIEWED} Where the proposal brings its own code, the deciding vote is rehearsed and gives the gas.`,
    examples: [
      `vote app.example.near 42 approve --file my-build.wasm --dao team.sputnik-dao.near ${AS_ALICE}`,
    ],
    options: [...SIGNING, daoOption, referenceOptions, reviewOptions],
    run: async (account: string, id: number, choice: DaoVote, options: VoteOptions) =>
      (await import("./commands/vote")).vote(account, id, choice, options),
  })
    .argument("<number>", "the DAO's number for its proposal; airlock status --dao lists them", wholeNumber)
    .addArgument(
      new Argument("<vote>", "finalize retries a call that failed").choices([
        "approve",
        "reject",
        "finalize",
      ]),
    );

  define(program, {
    usage: "top-up <account> <near>",
    summary: "Send NEAR to a contract, for the storage that an upgrade takes",
    examples: [`top-up app.example.near 5.5 ${AS_ALICE}`],
    options: SIGNING,
    run: async (account: string, near: string, options: SigningOptions) =>
      (await import("./commands/top-up")).topUp(account, near, options),
  });

  define(program, {
    usage: "send <receiver> <actions...>",
    summary: "Send plain actions, such as the dashboard's steps for keys and set-up",
    details: ACTIONS_HELP,
    examples: [`send alice.near '{"type":"deleteKey","publicKey":"ed25519:…"}' ${AS_ALICE}`],
    options: SIGNING,
    run: async (receiver: string, actions: string[], options: SigningOptions) =>
      (await import("./commands/send")).send(receiver, actions, options),
  });
}
