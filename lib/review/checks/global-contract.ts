import { revealLine } from "@/lib/near/text";
import type { Evidence } from "@/lib/review/evidence";
import { pass, type Result, warning } from "./result";

export function checkGlobalContract({ contract }: Evidence): Result {
  const { globalContract } = contract.account;
  if (globalContract === null)
    return pass("The account holds its own code", "It does not use a global contract.");
  return warning(
    "The account uses a global contract",
    `It runs ${revealLine(globalContract)}. Where that names an account, its publisher can replace the code with no proposal here. This upgrade ends the link, and the account starts to pay for storing the code.`,
  );
}
