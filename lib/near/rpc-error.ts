import { AirlockError, hasCode } from "./error";
import { cleanPanic, describeFailure } from "./failure";
import { field } from "./field";
import { stringifyJson } from "./json";
import { revealLine, revealText } from "./text";

/** The `error` of a JSON-RPC reply, under a stable code. */
export function rpcError(error: unknown): AirlockError {
  const name = field(error, "cause", "name");
  const info = (key: string): string =>
    revealLine(String(field(error, "cause", "info", key) ?? "The account"));
  switch (name) {
    case "UNKNOWN_ACCOUNT":
    case "INVALID_ACCOUNT":
      return new AirlockError(
        "UNKNOWN_ACCOUNT",
        `${info("requested_account_id")} does not exist on this network.`,
        {
          hint: "Check the spelling, and that the right network is selected.",
        },
      );
    case "NO_CONTRACT_CODE":
      return noCode(info("contract_account_id"));
    case "NO_GLOBAL_CONTRACT_CODE":
      return new AirlockError("NO_GLOBAL_CONTRACT_CODE", "No such global contract has been published.");
    case "UNKNOWN_ACCESS_KEY":
      return unknownKey(info("public_key"));
    case "TOO_LARGE_CONTRACT_STATE":
      return new AirlockError(
        "STATE_TOO_LARGE",
        "This RPC node does not serve a contract state of this size.",
        {
          hint: "Use a node that serves state in pages (nearcore 2.13 or newer).",
        },
      );
    case "UNKNOWN_BLOCK":
    case "GARBAGE_COLLECTED_BLOCK":
      return new AirlockError("UNKNOWN_BLOCK", "The RPC node does not have the block that was asked for.", {
        hint: "Try again: the node may be behind, or the block too old for it.",
      });
    case "UNKNOWN_TRANSACTION":
      return new AirlockError("UNKNOWN_TRANSACTION", "The RPC node has not seen this transaction.");
    case "INVALID_TRANSACTION":
      return new AirlockError("INVALID_TRANSACTION", describeFailure(field(error, "data")), {
        hint: "NEAR refused the transaction, so nothing changed and nothing was spent.",
        cause: field(error, "data"),
      });
    case "METHOD_NOT_FOUND":
    case "PARSE_ERROR":
      return new AirlockError("RPC_REFUSED", `The RPC node refused the request: ${details(error)}`, {
        hint: "Use another RPC node.",
      });
    case "CONTRACT_EXECUTION_ERROR":
      return viewError(stringifyJson(field(error, "cause", "info")), "The contract", "that name");
    default:
      // Timeouts, unsynced shards, internal errors and providers' own refusals: another try may do better.
      return new AirlockError("RPC_UNAVAILABLE", `answered ${details(error)}`);
  }
}

function details(error: unknown): string {
  const parts = [field(error, "cause", "name"), field(error, "data") ?? field(error, "message") ?? error];
  return revealLine(
    parts.flatMap((part) => (typeof part === "string" ? part : part ? stringifyJson(part) : [])).join(": "),
  );
}

function noCode(accountId: string): AirlockError {
  return new AirlockError("NO_CONTRACT_CODE", `${accountId} has no contract.`, {
    hint: "Check the account id, or deploy a contract to it first.",
  });
}

export function unknownKey(publicKey: string): AirlockError {
  return new AirlockError("UNKNOWN_ACCESS_KEY", `The account has no key ${publicKey}.`, {
    hint: "Check that the key belongs to this account on this network.",
  });
}

const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t", 0: "\0" };

function unescapeRust(text: string): string {
  return text.replace(/\\(?:u\{([\da-f]{1,5})\}|(.))/g, (_, point?: string, letter = "") =>
    point ? String.fromCodePoint(Number.parseInt(point, 16)) : (ESCAPES[letter] ?? letter),
  );
}

/** A failed view. A node reports it as a successful query whose `error` is Rust's debug text. */
export function viewError(text: string, accountId: string, method: string): AirlockError {
  // A panic is looked for first, since its words are the contract's and could imitate any other error.
  const panic = /(?:panic_msg: |ExecutionError\()"((?:[^"\\]|\\.)*)"/.exec(text)?.[1];
  if (panic === undefined && text.includes("CodeDoesNotExist")) return noCode(accountId);
  if (panic === undefined && text.includes("MethodNotFound")) {
    return new AirlockError("METHOD_NOT_FOUND", `${accountId} has no method ${revealLine(method)}.`);
  }
  const reason =
    panic === undefined
      ? revealText(text.replace("wasm execution failed with error: ", ""))
      : cleanPanic(unescapeRust(panic));
  return new AirlockError("CONTRACT_PANIC", `${accountId} failed in ${revealLine(method)}: ${reason}`);
}

/** A failed view that says something of the contract, and not of the network. */
export function isContractFault(error: unknown): error is AirlockError {
  return hasCode(error, "METHOD_NOT_FOUND", "CONTRACT_PANIC", "BAD_CONTRACT_REPLY", "NO_CONTRACT_CODE");
}
