import { describeInput } from "@/lib/governance/routes/own-method";
import { revealLine } from "@/lib/near/text";
import type { Evidence } from "@/lib/review/evidence";
import type { RouteReport } from "@/lib/review/rehearsal/model";
import { listNames } from "@/lib/review/wording";
import { note, pass, type Result, warning } from "./result";

function routeOf({ rehearsal }: Evidence): RouteReport | null {
  return rehearsal.status === "not-done" ? null : rehearsal.route;
}

export function checkOpenToAnyone(evidence: Evidence): Result {
  const { rehearsal } = evidence;
  const used = routeOf(evidence)?.method;
  const { before, after } =
    rehearsal.status === "succeeded"
      ? rehearsal.openMethods
      : { before: used?.anyone ? [revealLine(used.method)] : [], after: [] };
  const power =
    "On the copy, a stranger deployed code of their own with it, which gives them the account and its funds.";
  if (after.length > 0) {
    const title = `Anyone can replace this contract's code${before.length > 0 ? ", before and after" : " afterwards"}`;
    return warning(
      title,
      `${listNames(after)} checks no caller in the new code. ${power} Add that check first.`,
    );
  }
  if (before.length === 0) return null;
  const advice =
    rehearsal.status === "succeeded" ? "The new code closes it, so do not delay." : "Close it at once.";
  return warning(
    "Anyone can replace this contract's code now",
    `${listNames(before)} checks no caller. ${power} ${advice}`,
  );
}

export function checkRoute(evidence: Evidence): Result {
  const route = routeOf(evidence);
  if (!route) return null;
  const { keys, initCall, rehearsal } = evidence;
  const { id, name, delay, method, migration } = route;
  if (id === "key" && keys.ok && !keys.value.some(({ permission }) => permission === "full")) {
    return warning(
      "No way to deploy this was found",
      "The account has no full-access key, and no method was seen to deploy code. It was rehearsed as if a key could. If you know its upgrade method and who may call it, name them.",
    );
  }
  if (initCall && rehearsal.status === "succeeded" && migration?.method !== revealLine(initCall.method)) {
    return warning(
      "The init call would not be made",
      `The upgrade goes through ${name}, which calls ${migration?.method ?? "nothing"} after the deploy. This review is without ${revealLine(initCall.method)}.`,
    );
  }
  const callers = method && (method.anyone ? "anyone" : listNames(method.callers));
  const how = `It goes through ${name}${method ? `, which takes ${describeInput(method)}, from ${callers}` : ""}.`;
  if (delay) return pass("The route has a delay", `${how} The code waits ${delay}.`);
  return note(
    "This route has no delay",
    `${how} The code changes with the deciding signature, so users get no time to react.`,
  );
}

export function checkHiddenFailure(evidence: Evidence): Result {
  const migration = routeOf(evidence)?.migration;
  if (!migration?.failureIsHidden) return null;
  return note(
    "The transaction succeeds even if the migration fails",
    `With ${migration.method} made to fail on the copy, the transaction still read as a success. Afterwards trust only the account's code hash and the receipts, not a wallet or an explorer's summary.`,
  );
}

export function checkMigrationAtomic(evidence: Evidence): Result {
  const route = routeOf(evidence);
  if (!route) return null;
  const { migration } = route;
  if (migration?.failureLeavesNewCode) {
    return warning(
      "A failed migration would leave the new code live",
      `${migration.method} runs in a later receipt than the deploy, so nothing undoes the deploy if it fails. Other calls can also reach the new code before it. Review again just before signing.`,
    );
  }
  if (migration)
    return pass(
      "A failed migration would be undone",
      `With ${migration.method} made to fail on the copy, the old code stayed.`,
    );
  const { candidate, rehearsal } = evidence;
  const unused = candidate.ok && candidate.value.inspection.methods.find((name) => /migrat/i.test(name));
  if (!unused || route.id === "key" || rehearsal.status !== "succeeded") return null;
  return note(
    "Nothing migrates the state",
    `This route makes no call after the deploy. If ${revealLine(unused)} is needed it takes another transaction, and the new code is live until then and if it fails.`,
  );
}
