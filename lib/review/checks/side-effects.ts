import { formatCount, formatNear } from "@/lib/near/units";
import type { Evidence } from "@/lib/review/evidence";
import { listNames } from "@/lib/review/wording";
import { pass, type Result, warning } from "./result";
import { unrehearsed } from "./unrehearsed";

export function checkSideEffects({ rehearsal }: Evidence): Result {
  if (rehearsal.status !== "succeeded") return unrehearsed("the upgrade touches keys or funds", rehearsal);
  const { effects, notFollowed, callbacksNotRun } = rehearsal;
  const sent = notFollowed.reduce((total, { deposit }) => total + deposit, 0n);
  const acts = [
    ...effects.accessKeys.map(({ change, permission }) => {
      const verb = { added: "adds", changed: "changes", removed: "removes" }[change];
      return `${verb} a ${permission === "full" ? "full-access" : "function-call"} key`;
    }),
    ...(sent > 0n ? [`sends ${formatNear(sent)} away`] : []),
    ...(notFollowed.length > 0
      ? [`calls ${listNames([...new Set(notFollowed.map(({ receiverId }) => receiverId))])}`]
      : []),
    ...(callbacksNotRun > 0 ? [`leaves ${formatCount(callbacksNotRun, "callback")} waiting`] : []),
  ];
  if (acts.length === 0) {
    return pass(
      "The upgrade touches no keys or funds",
      "In the rehearsal it changed no access key and reached no other account.",
    );
  }
  const blind =
    notFollowed.length + callbacksNotRun > 0
      ? " Calls to other accounts are not followed, so what comes of them is unknown."
      : "";
  return warning(
    "The upgrade does more than change code and state",
    `It ${[...new Set(acts)].join(", ")}.${blind} Check that this is meant.`,
  );
}
