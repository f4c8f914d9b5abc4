import { AirlockError } from "@/lib/near/error";
import { cleanPanic } from "@/lib/near/failure";
import { revealLine } from "@/lib/near/text";

const FAILED_ON_CHAIN =
  /panicked|ExecutionError|ActionError|InvalidTx|enough balance|exceeded the prepaid gas|ERR_[A-Z_]+:/i;
const BLOCKED = /popup.*(blocked|fail)|couldn't open popup/i;
const CLOSED = /closed the window|window.*closed|closed.*(window|popup)/i;
const REFUSED =
  /user ?(has )?(cancel|reject|refus|declin|denied)|(cancell?ed|rejected|denied) by (the )?user|0x6985|no device selected/i;

/**
 * Wallets report in free text. What is not clearly a refusal or a failure counts as unknown, since a wallet that
 * lost its connection may have sent the transaction first. `reached` is false if it never saw the request.
 */
export function walletError(said: string, reached: boolean): AirlockError {
  const words = revealLine(cleanPanic(said), 500);
  if (FAILED_ON_CHAIN.test(said)) {
    return new AirlockError(
      "TRANSACTION_FAILED",
      `The wallet reports that the transaction failed: ${words}`,
      {
        hint: "Put the cause right and try again.",
      },
    );
  }
  if (BLOCKED.test(said)) {
    return new AirlockError(
      "WALLET_BLOCKED",
      "The browser blocked the wallet's window. Nothing was signed.",
      {
        hint: "Allow pop-ups for this page and sign again.",
      },
    );
  }
  if (CLOSED.test(said)) {
    return new AirlockError(
      "WALLET_CLOSED",
      "The wallet was closed before it answered, and the chain shows no change.",
      {
        hint: "If you had not approved it there, sign again.",
      },
    );
  }
  if (REFUSED.test(said)) {
    return new AirlockError("WALLET_REFUSED", "You declined in the wallet. Nothing was signed.");
  }
  if (!reached) {
    return new AirlockError(
      "WALLET_UNAVAILABLE",
      `The wallet could not be opened: ${words}. Nothing was signed.`,
      {
        hint: "Check your connection and sign again.",
      },
    );
  }
  return new AirlockError(
    "OUTCOME_UNKNOWN",
    `The wallet did not say whether it sent the transaction: ${words}`,
  );
}
