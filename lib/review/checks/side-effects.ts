import { formatCount, formatNear } from "@/lib/near/units";
import type { Evidence } from "@/lib/review/evidence";
import { listNames } from "@/lib/review/wording";
import { pass, type Result, warning } from "./result";
import { unrehearsed } from "./unrehearsed";

export function checkSideEffects({ rehearsal }: Evidence): Result {
  if (rehearsal.status !== "succeeded") return unrehearsed("the upgrade touches keys or funds", rehearsal);
  const { effects, accounts, sent, notFollowed, callbacksNotRun } = rehearsal;
  const amount = sent.reduce((total, { deposit }) => total + deposit, 0n);
  const acts = [
    ...effects.accessKeys.map(({ change, permission }) => {
      const verb = { added: "adds", changed: "changes", removed: "removes" }[change];
      return `${verb} a ${permission === "full" ? "full-access" : "function-call"} key`;
    }),
    ...(amount > 0n ? [`sends ${formatNear(amount)} away`] : []),
    ...(sent.length > 0
      ? [`calls ${listNames([...new Set(sent.map(({ receiverId }) => receiverId))])}`]
      : []),
    ...accounts.flatMap(({ accountId, existence, code, accessKeys, failures }) => [
      ...(existence ? [`${existence === "created" ? "creates" : "deletes"} ${accountId}`] : []),
      ...(code ? [`changes the code of ${accountId}`] : []),
      ...(accessKeys.length > 0 ? [`changes the keys of ${accountId}`] : []),
      ...failures.slice(0, 1).map((failure) => `fails on ${accountId} with “${failure}”`),
    ]),
    ...(callbacksNotRun > 0 ? [`leaves ${formatCount(callbacksNotRun, "callback")} waiting`] : []),
  ];
  if (acts.length + notFollowed.length === 0) {
    return pass(
      "The upgrade touches no keys or funds",
      accounts.length === 0
        ? "In the rehearsal it changed no access key and reached no other account."
        : "In the rehearsal it changed no access key, and the new code sent nothing to another account.",
    );
  }
  const beyond = [...new Set(notFollowed.map(({ receiverId }) => receiverId))];
  if (beyond.length > 0)
    acts.push(`reaches more accounts than are followed, so what happens on ${listNames(beyond)} is unknown`);
  return warning(
    "The upgrade does more than change code and state",
    `It ${[...new Set(acts)].join(", ")}. Check that this is meant.`,
  );
}
