import { AirlockError } from "@/lib/near/error";
import { cleanPanic } from "@/lib/near/failure";
import { field } from "@/lib/near/field";
import { revealLine } from "@/lib/near/text";

const FAILED_ON_CHAIN =
  /panicked|ExecutionError|ActionError|InvalidTx|enough balance|exceeded the prepaid gas|ERR_[A-Z_]+:/i;

/** Wallets report in free text, and a Ledger by a status word. The first match counts. */
const KNOWN: [said: RegExp, code: string, message: string, hint?: string][] = [
  [
    /popup.*(blocked|fail)|(couldn't open|allow the) popup/i,
    "WALLET_BLOCKED",
    "The browser blocked the wallet's window. Nothing was signed.",
    "Allow pop-ups for this page and try again.",
  ],
  [
    /closed the window|window.*closed|closed.*(window|popup)/i,
    "WALLET_CLOSED",
    "The wallet was closed before it answered, and the chain shows no change.",
    "If you had not approved it there, try again.",
  ],
  [
    /user ?(has )?(cancel|reject|refus|declin|denied|didn't complete)|(cancell?ed|rejected|denied) by (the )?user|\(0x(6985|5501)\)/i,
    "WALLET_REFUSED",
    "You declined in the wallet. Nothing was signed.",
  ],
  [
    /\(0x(5515|6982|6b0c)\)/,
    "WALLET_LOCKED",
    "The Ledger is locked. Nothing was signed.",
    "Unlock it and try again.",
  ],
  [
    /\(0x(6511|6[de]0[0-2]|650f)\)/,
    "WALLET_LOCKED",
    "The NEAR app is not open on the Ledger. Nothing was signed.",
    "Open it there and try again.",
  ],
  [
    /access denied to use ledger|no device selected|no ledger device/i,
    "WALLET_UNAVAILABLE",
    "No Ledger was chosen. Nothing was signed.",
    "Plug it in, unlock it, try again and pick it in the browser's list.",
  ],
  [
    /DisconnectedDevice|failed to (open the device|write the report)|device (is already open|must be opened)/i,
    "WALLET_UNAVAILABLE",
    "The Ledger was unplugged, or another program is using it. Nothing was signed.",
    "Plug it in, close Ledger's own app and other tabs that use it, and try again.",
  ],
  [
    /no meteor account/i,
    "WALLET_UNAVAILABLE",
    "Meteor has no account on this network. Nothing was signed.",
    "Create or import the account in Meteor, and try again.",
  ],
  [
    /nightly wallet not injected/i,
    "WALLET_UNAVAILABLE",
    "Nightly was not found in this browser. Nothing was signed.",
    "Install or turn on its extension, and reload this page.",
  ],
];

/** Extensions reject with plain objects or strings, and MyNearWallet escapes spaces. */
function wordsOf(error: unknown): string {
  return String(field(error, "message") || error || "no reason given").replaceAll("%20", " ");
}

/**
 * What a wallet threw, as an error to show. `maySend` says that it had the request and sends by itself: then what is
 * not clearly a refusal or a failure is unknown, since it may have lost its connection after sending.
 */
export function walletError(error: unknown, { maySend }: { maySend: boolean }): AirlockError {
  if (error instanceof AirlockError) return error;
  const said = wordsOf(error);
  const words = revealLine(cleanPanic(said), 500);
  if (maySend && FAILED_ON_CHAIN.test(said)) {
    return new AirlockError(
      "TRANSACTION_FAILED",
      `The wallet reports that the transaction failed: ${words}`,
      {
        hint: "Put the cause right and try again.",
      },
    );
  }
  const known = KNOWN.find(([pattern]) => pattern.test(said));
  if (known) return new AirlockError(known[1], known[2], { hint: known[3], cause: error });
  if (maySend)
    return new AirlockError(
      "OUTCOME_UNKNOWN",
      `The wallet did not say whether it sent the transaction: ${words}`,
    );
  return new AirlockError(
    "WALLET_UNAVAILABLE",
    `The wallet failed: ${words.replace(/\.$/, "")}. Nothing was sent.`,
    {
      hint: "Check the wallet and your connection, and try again.",
      cause: error,
    },
  );
}
