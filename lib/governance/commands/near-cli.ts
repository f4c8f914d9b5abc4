import { bytesEqual, toBase64, utf8Decode, utf8Encode } from "@/lib/near/bytes";
import type { Action, CallAction, Transaction } from "@/lib/near/types";
import { exactDecimal, MAX_INLINE_BYTES, printBytes, shellLine, shellWord, textArgument } from "./shell";

// The grammar is that of near-cli-rs 0.30.

const ARGS_FILE = "airlock-args.bin";
/** `construct-transaction` takes no more. */
const MAX_ACTIONS = 3;

/** The WASM file that a transaction carries. */
export interface CodeFile {
  path: string;
  code: Uint8Array | null;
}

function amount(yocto: bigint): string {
  return yocto > 0n && yocto < 1000n ? `${yocto} yoctoNEAR` : `${exactDecimal(yocto, 24)} NEAR`;
}

/** A command that writes `args` from the file within them, which is raw or in base64. */
function wrapFile(args: Uint8Array, path: string, code: Uint8Array): string | null {
  for (let start = 0; start + code.length <= args.length; start++) {
    const end = start + code.length;
    if (args[start] !== code[0] || !bytesEqual(args.subarray(start, end), code)) continue;
    const tail = end < args.length ? ` ${printBytes(args.subarray(end))};` : "";
    return `{ ${printBytes(args.subarray(0, start))}; cat ${shellWord(path)};${tail} } > ${ARGS_FILE}`;
  }
  const text = utf8Decode(args);
  const encoded = toBase64(code);
  const at = text.indexOf(encoded);
  if (at < 0) return null;
  const [head, tail] = [text.slice(0, at), text.slice(at + encoded.length)].map(utf8Encode).map(printBytes);
  return `{ ${head}; base64 < ${shellWord(path)} | tr -d '\\r\\n'; ${tail}; } > ${ARGS_FILE}`;
}

/** Part of a command line, and what has to run before it. */
interface Phrase {
  words: string[];
  before?: string;
}

function argsPhrase(args: Uint8Array, { path, code }: CodeFile): Phrase | null {
  if (code && bytesEqual(args, code)) return { words: ["file-args", path] };
  const before = code && wrapFile(args, path, code);
  if (before) return { words: ["file-args", ARGS_FILE], before };
  // json-args would encode them anew, and so round large numbers.
  const text = textArgument(args);
  if (text !== null) return { words: ["text-args", text] };
  return args.length > MAX_INLINE_BYTES ? null : { words: ["base64-args", toBase64(args)] };
}

function callPhrase({ method, args, gas, deposit }: CallAction, file: CodeFile): Phrase | null {
  const phrase = argsPhrase(args, file);
  if (!phrase || method.startsWith("-")) return null;
  const attached = ["prepaid-gas", `${exactDecimal(gas, 12)} Tgas`, "attached-deposit", amount(deposit)];
  return { ...phrase, words: [method, ...phrase.words, ...attached] };
}

function actionWords(action: Action, path: string): string[] | null {
  switch (action.type) {
    case "call": {
      const phrase = callPhrase(action, { path, code: null });
      return phrase && ["function-call", ...phrase.words];
    }
    case "transfer":
      return ["transfer", amount(action.amount)];
    case "createAccount":
      return ["create-account"];
    case "deploy":
      return ["deploy-contract", "use-file", path, "without-init-call"];
    case "addKey": {
      const key = ["use-manually-provided-public-key", action.publicKey];
      if (action.permission === "full") return ["add-key", "grant-full-access", ...key];
      const { allowance, receiverId, methodNames } = action.permission;
      return [
        ...["add-key", "grant-function-call-access"],
        ...["--allowance", allowance === null ? "unlimited" : amount(allowance)],
        ...["--contract-account-id", receiverId, `--function-names=${methodNames.join(",")}`, ...key],
      ];
    }
    case "deleteKey":
      return ["delete-key", action.publicKey];
    case "deleteAccount":
      return ["delete-account", "--beneficiary-id", action.beneficiaryId];
  }
}

function transactionPhrase({ signerId, receiverId, actions }: Transaction, file: CodeFile): Phrase | null {
  const [first] = actions;
  if (first?.type === "call" && actions.length === 1) {
    const call = callPhrase(first, file);
    const command = ["contract", "call-function", "as-transaction", receiverId];
    return call && { ...call, words: [...command, ...call.words, "sign-as", signerId] };
  }
  if (first?.type === "transfer" && actions.length === 1) {
    return { words: ["tokens", signerId, "send-near", receiverId, amount(first.amount)] };
  }
  const deleted = actions.flatMap((action) => (action.type === "deleteKey" ? action.publicKey : []));
  if (deleted.length === actions.length) {
    return { words: ["account", "delete-keys", receiverId, "public-keys", deleted.join(",")] };
  }
  const added = actions.map((action) => actionWords(action, file.path));
  if (actions.length > MAX_ACTIONS || !added.every((words) => words !== null)) return null;
  const command = ["transaction", "construct-transaction", signerId, "receiver-id", receiverId];
  return { words: [...command, ...added.flatMap((words) => ["add-action", ...words]), "skip"] };
}

/** The system's keychain, and failing that the files in ~/.near-credentials. */
export const WITH_KEYCHAIN = ["sign-with-keychain"];

/** The default is both near-cli-rs's and wallet-selector's. */
export function withLedger(derivationPath = "44'/397'/0'/0'/1'"): string[] {
  return ["sign-with-ledger", "--seed-phrase-hd-path", derivationPath, "usb"];
}

/** Null where near-cli-rs cannot express the transaction. */
export function nearCliLine(
  transaction: Transaction,
  connection: string,
  file: CodeFile,
  signWith: string[],
): string | null {
  const phrase = transactionPhrase(transaction, file);
  if (!phrase) return null;
  const line = shellLine(["near", ...phrase.words, "network-config", connection, ...signWith, "send"]);
  return phrase.before ? `${phrase.before} && ${line}` : line;
}
