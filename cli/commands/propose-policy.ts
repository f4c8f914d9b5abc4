import { isDeepStrictEqual } from "node:util";
import type { Policy } from "@/lib/governance/model";
import { parseAccountIds } from "@/lib/near/account-id";
import { AirlockError } from "@/lib/near/error";
import { parseDuration } from "@/lib/near/units";
import type { ExitCode } from "../exit-codes";
import { requireGate } from "../gate";
import { rows, section } from "../layout";
import type { ReviewOptions } from "../run-review";
import {
  deedOf,
  openSession,
  planFor,
  requireAllowed,
  requireStanding,
  type SessionOptions,
} from "../session";
import { policyRows } from "../show-contract";
import { submit } from "../submit";
import { tell } from "../terminal";
import { warnOfPolicy } from "../warnings";

export interface PolicyOptions
  extends SessionOptions,
    Pick<ReviewOptions, "strict" | "allow">,
    Partial<Pick<Policy, "threshold" | "rejectionsNeeded" | "requireOneYocto">> {
  maintainers?: string;
  owners?: string;
  cooldown?: string;
  expiry?: string;
  memo?: string;
}

/** What no option names stays as it is. */
function changePolicy(current: Policy, options: PolicyOptions): Policy {
  const { maintainers, owners, cooldown, expiry } = options;
  return {
    maintainers: maintainers === undefined ? current.maintainers : parseAccountIds(maintainers),
    owners: owners === undefined ? current.owners : parseAccountIds(owners),
    cooldownMs: cooldown === undefined ? current.cooldownMs : parseDuration(cooldown),
    threshold: options.threshold ?? current.threshold,
    rejectionsNeeded: options.rejectionsNeeded ?? current.rejectionsNeeded,
    expiryMs: expiry === undefined ? current.expiryMs : expiry === "none" ? null : parseDuration(expiry),
    requireOneYocto: options.requireOneYocto ?? current.requireOneYocto,
  };
}

export async function proposePolicy(account: string, options: PolicyOptions): Promise<ExitCode> {
  const session = await openSession(account, options);
  requireAllowed(session, "propose-policy");
  const current = session.contract.policy;
  if (!current) throw new AirlockError("NOT_ALLOWED", "This contract has no policy to change.");
  const policy = changePolicy(current, options);
  if (isDeepStrictEqual(policy, current)) {
    throw new AirlockError("USAGE", "That is the policy in force.", {
      hint: "Name what should change, such as --cooldown 14d or --threshold 2.",
    });
  }
  tell(section("New policy", rows(...policyRows(policy, current))));
  const findings = await warnOfPolicy(session, policy);
  requireGate({ findings, comparison: "not-needed" }, options);
  const plan = planFor(session, { kind: "propose-policy", policy, memo: options.memo ?? "" });
  return submit(session, plan, {
    findings,
    recheck: () => requireStanding(session, (now) => deedOf(now, "propose-policy")),
  });
}
