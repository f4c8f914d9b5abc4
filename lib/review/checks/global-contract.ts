import { publisherOf } from "@/lib/governance/global-code";
import { publicationCost } from "@/lib/near/global-contract";
import { formatNear } from "@/lib/near/units";
import type { Evidence } from "@/lib/review/evidence";
import { note, pass, type Result, warning } from "./result";

export function checkGlobalContract({ contract, rehearsal, candidate }: Evidence): Result {
  const { account } = contract;
  const publisherId = publisherOf(account);
  if (rehearsal.status !== "not-done" && rehearsal.route?.id === "publisher") {
    const size = candidate.ok ? candidate.value.inspection.size : 0;
    return note(
      "Publishing replaces the code of every user",
      `All accounts that use ${publisherId}'s contract change with it, one shard after another, with no migration and no way back but another publication. No node can list them. It burns ${formatNear(publicationCost(new Uint8Array(size)))}.`,
    );
  }
  const next = rehearsal.status === "succeeded" ? rehearsal.globalContract : null;
  const nextPublisherId = publisherOf({ globalContract: next });
  if (nextPublisherId) {
    return warning(
      "The account will use a publisher's global contract",
      `${nextPublisherId} can then replace its code at any time, with no proposal here and no migration. Check who holds that account's keys.`,
    );
  }
  if (next)
    return note(
      "The account will use a global contract",
      "It names the code by its hash, so nobody can replace it.",
    );
  if (account.globalContract === null)
    return pass("The account holds its own code", "It does not use a global contract.");
  const ends = "This upgrade ends the link, and the account starts to pay for storing the code.";
  if (!publisherId)
    return note("The account uses a global contract", `It names the code by its hash. ${ends}`);
  return warning(
    "The account uses a global contract",
    `Its publisher, ${publisherId}, can replace the code with no proposal here. ${ends}`,
  );
}
