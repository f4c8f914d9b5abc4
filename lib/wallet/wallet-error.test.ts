import { expect, test } from "vitest";
import { walletError } from "./wallet-error";

test.each([
  ["Popup window blocked. Please allow popups for this site.", "WALLET_BLOCKED"],
  ["Couldn't open popup window to complete wallet action", "WALLET_BLOCKED"],
  ["User refused to allow the popup window to open", "WALLET_BLOCKED"],
  ["User closed the window", "WALLET_CLOSED"],
  ["User closed the window before completing the action", "WALLET_CLOSED"],
  ["User rejected transaction", "WALLET_REFUSED"],
  ["User%20rejected%20transaction", "WALLET_REFUSED"],
  ["User cancelled the action", "WALLET_REFUSED"],
  ["User didn't complete the action", "WALLET_REFUSED"],
  ["No Meteor account found- try again after creating one", "WALLET_UNAVAILABLE"],
  ["Smart contract panicked: user rejected by the allow list", "TRANSACTION_FAILED"],
  ["Failed to fetch", "OUTCOME_UNKNOWN"],
  ["An unknown error occurred", "OUTCOME_UNKNOWN"],
  ["Exceeded the time limit while waiting for the transaction", "OUTCOME_UNKNOWN"],
  // A Ledger's status word within a hash says nothing about what was sent.
  ["Timeout for 0x55150a0000000000000000000000000000000000", "OUTCOME_UNKNOWN"],
  ["", "OUTCOME_UNKNOWN"],
])("from a wallet that sends, %j is %s", (said, code) => {
  expect(walletError(new Error(said), { maySend: true }).code).toBe(code);
});

test.each([
  [new Error("Ledger device: Condition of use not satisfied (denied by the user?) (0x6985)"), /You declined/],
  [new Error("Ledger device: Locked device (0x5515)"), /is locked/],
  [new Error("Ledger device: UNKNOWN_ERROR (0x6511)"), /app is not open/],
  [new Error("Ledger device: UNKNOWN_ERROR (0x6e01)"), /app is not open/],
  [new Error("Ledger device: UNKNOWN_APDU (0x6d02)"), /app is not open/],
  [new Error("Access denied to use Ledger device"), /No Ledger was chosen/],
  [new DOMException("Failed to open the device.", "NotAllowedError"), /another program/],
  [{ code: 4001, message: "User rejected the request" }, /You declined/],
  [new Error("Ledger device: UNKNOWN_ERROR (0xb005)"), /0xb005.*Nothing was sent/],
  ["Failed to fetch", /Failed to fetch. Nothing was sent/],
  [undefined, /no reason given/],
])("from a wallet that cannot have sent, %s is never unknown", (error, message) => {
  const problem = walletError(error, { maySend: false });
  expect(problem.message).toMatch(message);
  expect(problem.code).toMatch(/^WALLET_/);
});
