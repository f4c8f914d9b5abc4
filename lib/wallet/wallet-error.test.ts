import { expect, test } from "vitest";
import { walletError } from "./wallet-error";

test.each([
  ["Popup window blocked. Please allow popups for this site.", "WALLET_BLOCKED"],
  ["User closed the window", "WALLET_CLOSED"],
  ["User rejected transaction", "WALLET_REFUSED"],
  ["User cancelled the action", "WALLET_REFUSED"],
  ["Ledger device: Condition of use not satisfied (denied by the user?) (0x6985)", "WALLET_REFUSED"],
  ["Smart contract panicked: user rejected by the allow list", "TRANSACTION_FAILED"],
  ["Failed to fetch", "OUTCOME_UNKNOWN"],
  ["Exceeded the time limit while waiting for the transaction", "OUTCOME_UNKNOWN"],
  ["", "OUTCOME_UNKNOWN"],
])("%j is %s", (said, code) => {
  expect(walletError(said, true).code).toBe(code);
});

test("a wallet that never saw the request has sent nothing", () => {
  expect(walletError("Failed to fetch", false).code).toBe("WALLET_UNAVAILABLE");
});
