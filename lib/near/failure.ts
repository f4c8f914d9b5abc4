import { field } from "./field";
import { stringifyJson } from "./json";
import { revealText } from "./text";
import { formatNear } from "./units";

/** A panic's own words, without the runtime's prefix or the stack that near-sdk-js appends. */
export function cleanPanic(message: string): string {
  const panic = message.replace(/^Smart contract panicked: /, "").replace(/\n\s+at [\s\S]*$/, "");
  // Rust before 1.73 writes `panicked at 'TEXT', FILE:1:2`; since then `panicked at FILE:1:2:` and a new line.
  const rust = /^panicked at (?:'([\s\S]*)', \S+|\S+:\n([\s\S]*))$/.exec(panic);
  return revealText((rust?.[1] ?? rust?.[2] ?? panic).trim());
}

function near(amount: unknown): string {
  return /^\d+$/.test(String(amount)) ? formatNear(BigInt(String(amount)), { round: "up" }) : "more NEAR";
}

type Details = Record<string, unknown>;

const SENTENCES: Record<string, (details: Details) => string> = {
  AccessKeyNotFound: (d) => `${d.account_id} has no key ${d.public_key}.`,
  AccountAlreadyExists: (d) => `The account ${d.account_id} already exists.`,
  AccountDoesNotExist: (d) => `The account ${d.account_id} does not exist.`,
  ActorNoPermission: (d) => `${d.actor_id} may not change the account ${d.account_id}.`,
  AddKeyAlreadyExists: (d) => `${d.account_id} already has the key ${d.public_key}.`,
  CodeDoesNotExist: (d) => `${d.account_id} has no contract.`,
  DeleteKeyDoesNotExist: (d) => `${d.account_id} has no key ${d.public_key}.`,
  DepositWithFunctionCall: () => "A function-call key cannot attach a deposit: use a full-access key.",
  Expired: () => "The transaction expired before it reached the chain.",
  GasKeyBalanceTooHigh: (d) =>
    `${d.public_key ? `The gas key ${d.public_key} holds` : `The gas keys of ${d.account_id} hold`} ${near(d.balance)}, too much to burn. Withdraw it to the account first.`,
  GasKeyDoesNotExist: (d) => `${d.account_id} has no gas key ${d.public_key}.`,
  InsufficientGasKeyBalance: (d) =>
    `The gas key ${d.public_key} holds ${near(d.balance)}, and ${near(d.required)} is needed.`,
  InvalidNonce: () => "Another transaction used the same key first.",
  LackBalanceForState: (d) =>
    `${d.account_id ?? d.signer_id} needs ${near(d.amount)} more to pay for its storage.`,
  MethodNameMismatch: (d) => `This key may not call ${d.method_name}.`,
  MethodNotFound: () => "The contract has no such method.",
  NotEnoughAllowance: (d) =>
    `The call needs ${near(d.cost)} up front, and the key may spend ${near(d.allowance)}.`,
  NotEnoughBalance: (d) =>
    `The transaction needs ${near(d.cost)} up front, and ${d.signer_id} has ${near(d.balance)}.`,
  NotEnoughGasKeyBalance: (d) =>
    `The transaction needs ${near(d.cost)} up front, and its gas key holds ${near(d.balance)}.`,
  ReceiverMismatch: (d) => `This key may only call ${d.ak_receiver}.`,
  RequiresFullAccess: () => "This transaction needs a full-access key.",
  SignerDoesNotExist: (d) => `The account ${d.signer_id} does not exist.`,
  TransactionSizeExceeded: (d) => `The transaction has ${d.size} bytes, and NEAR allows ${d.limit}.`,
};

/** The names that only say which kind of error is inside. */
const WRAPPERS = [
  "TxExecutionError",
  "InvalidTxError",
  "InvalidAccessKeyError",
  "ActionError",
  "kind",
  "FunctionCallError",
  "CompilationError",
  "MethodResolveError",
];

/** A node's nested account of why a transaction or a receipt failed, as a sentence that is safe to show. */
export function describeFailure(failure: unknown): string {
  const wrapper = WRAPPERS.find((name) => field(failure, name) !== undefined);
  if (wrapper) return describeFailure(field(failure, wrapper));

  const [name, details] =
    typeof failure === "string" ? [failure, {}] : (Object.entries(failure ?? {})[0] ?? [""]);
  if (name === "ExecutionError") return cleanPanic(String(details));
  if (name === "PrepareError") return revealText(`NEAR cannot run this code (${stringifyJson(details)}).`);
  const sentence = Object.hasOwn(SENTENCES, name) ? SENTENCES[name]?.(Object(details)) : undefined;
  return revealText(sentence ?? `NEAR reported ${stringifyJson(failure)}.`);
}
