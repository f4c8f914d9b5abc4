import type { InitCall, Intent } from "@/lib/governance/model";
import { NETWORKS } from "@/lib/near/networks";
import type { Transaction } from "@/lib/near/types";
import { initOptions, intentWords, option, sendWords } from "./airlock";
import { nearCliLine, WITH_KEYCHAIN, withLedger } from "./near-cli";
import { pathArgument, shellLine } from "./shell";

/** What a transaction is for, where `airlock` has a command for that. */
export type Step =
  | { kind: "intent"; contractId: string; intent: Intent; daoId?: string }
  | {
      kind: "dao-vote";
      contractId: string;
      daoId: string;
      proposalId: number;
      vote: "approve" | "reject" | "finalize";
      /** Of the code that the vote is for. */
      checksum?: string;
    }
  | {
      kind: "upgrade";
      contractId: string;
      daoId?: undefined;
      /** The contract's own upgrade method; null for a deploy with its key. */
      method: string | null;
      initCall: InitCall | null;
      code: Uint8Array;
    };

export interface CommandRequest {
  network: { id: "mainnet" | "testnet" | "local" | "custom"; rpcUrl: string };
  transaction: Transaction;
  step?: Step;
  /** The name of the WASM file that the transaction carries. */
  fileName?: string;
  /** The derivation path of the signer's key, where the page is signed in with a Ledger. */
  ledgerPath?: string;
}

/** Lines for bash or zsh. */
export interface Commands {
  airlock: string;
  /** With a key in the keychain. Null where near-cli-rs cannot express the transaction. */
  nearCli: string | null;
  nearCliLedger: string | null;
  /** What the reader must know to run them. */
  notes: string[];
}

function stepWords(step: Step, path: string): string[] {
  if (step.kind === "upgrade") {
    const route = step.method === null ? ["--by-key"] : option("via", step.method);
    return ["upgrade", step.contractId, path, ...route, ...initOptions(step.initCall)];
  }
  const words =
    step.kind === "intent"
      ? intentWords(step.contractId, step.intent, path)
      : ["vote", step.contractId, String(step.proposalId), step.vote, ...option("checksum", step.checksum)];
  return [...words, ...option("dao", step.daoId)];
}

function codeOf(step: Step | undefined): Uint8Array | null {
  if (step?.kind === "upgrade") return step.code;
  return step?.kind === "intent" && step.intent.kind === "propose" ? step.intent.code : null;
}

function networkOptions({ id, rpcUrl }: CommandRequest["network"]): string[] {
  if (id !== "mainnet" && id !== "testnet") return option("rpc", rpcUrl);
  return [...option("network", id), ...(NETWORKS[id].rpcUrls.includes(rpcUrl) ? [] : option("rpc", rpcUrl))];
}

/** The commands that sign what the dashboard is about to, for those who would rather not trust a web page. */
export function equivalentCommands({
  network,
  transaction,
  step,
  fileName,
  ledgerPath,
}: CommandRequest): Commands {
  const path = pathArgument(fileName || "contract.wasm");
  const code = codeOf(step);
  const words = step ? stepWords(step, path) : sendWords(transaction, path);
  const line = (signWith: string[]): string | null =>
    nearCliLine(transaction, network.id, { path, code }, signWith);
  const nearCli = line(WITH_KEYCHAIN);

  const notes: string[] = [];
  if (code || transaction.actions.some((action) => action.type === "deploy")) {
    notes.push("Run it in the folder that holds the WASM file.");
  }
  if (!nearCli) {
    notes.push("near-cli-rs cannot express this transaction in one command.");
  } else if (!(network.id in NETWORKS)) {
    notes.push(
      `near-cli-rs needs a connection named ${network.id}: add one with near config add-connection.`,
    );
  }
  return {
    airlock: shellLine(["airlock", ...words, ...networkOptions(network), "--signer", transaction.signerId]),
    nearCli,
    nearCliLedger: line(withLedger(ledgerPath)),
    notes,
  };
}
