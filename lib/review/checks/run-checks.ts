import type { Evidence } from "@/lib/review/evidence";
import type { Finding, Level } from "@/lib/review/model";
import { checkAlreadyDeployed } from "./already-deployed";
import { checkBalance } from "./balance";
import { checkAccess, checkCalls, checkStoredData, checkViews } from "./behaviour";
import { checkCooldown } from "./cooldown";
import { checkFullAccessKeys } from "./full-access-keys";
import { checkFunctionCallKeys } from "./function-call-keys";
import { checkGas } from "./gas";
import { checkGlobalContract } from "./global-contract";
import { checkInitCallCovered } from "./init-call-covered";
import { checkInitMethod } from "./init-method";
import { checkLeavesGovernance } from "./leaves-governance";
import { checkLiveCode } from "./live-code";
import { checkMembers } from "./members";
import { checkModuleRuns } from "./module-runs";
import { checkNewPowers } from "./new-powers";
import { checkProposalCurrent } from "./proposal-current";
import { checkEpoch, checkProtocol } from "./protocol";
import { checkRehearsalOutcome } from "./rehearsal-outcome";
import { checkRejectedBefore } from "./rejected-before";
import type { Check } from "./result";
import { checkRollback } from "./rollback";
import { checkHiddenFailure, checkMigrationAtomic, checkOpenToAnyone, checkRoute } from "./route";
import { checkSideEffects } from "./side-effects";
import { checkSource } from "./source";
import { checkStagedCode } from "./staged-code";
import { checkTransactionSize } from "./transaction-size";
import { checkUpgradableAgain } from "./upgradable-again";
import { checkUpgradeMethods } from "./upgrade-methods";

/** By their stable names. Within a level, findings are shown in this order: causes before their effects. */
export const CHECKS: Record<string, Check> = {
  "open-to-anyone": checkOpenToAnyone,
  "proposal-current": checkProposalCurrent,
  "staged-code": checkStagedCode,
  "module-runs": checkModuleRuns,
  protocol: checkProtocol,
  "transaction-size": checkTransactionSize,
  "init-method": checkInitMethod,
  "leaves-governance": checkLeavesGovernance,
  "upgrade-methods": checkUpgradeMethods,
  balance: checkBalance,
  gas: checkGas,
  "rehearsal-outcome": checkRehearsalOutcome,
  epoch: checkEpoch,
  "upgradable-again": checkUpgradableAgain,
  access: checkAccess,
  "stored-data": checkStoredData,
  views: checkViews,
  calls: checkCalls,
  members: checkMembers,
  "migration-atomic": checkMigrationAtomic,
  route: checkRoute,
  "hidden-failure": checkHiddenFailure,
  "side-effects": checkSideEffects,
  "new-powers": checkNewPowers,
  source: checkSource,
  "init-call-covered": checkInitCallCovered,
  "already-deployed": checkAlreadyDeployed,
  rollback: checkRollback,
  "rejected-before": checkRejectedBefore,
  "live-code": checkLiveCode,
  "full-access-keys": checkFullAccessKeys,
  "function-call-keys": checkFunctionCallKeys,
  cooldown: checkCooldown,
  "global-contract": checkGlobalContract,
};

const WORST_FIRST: Level[] = ["blocker", "warning", "skipped", "note", "pass"];

export function runChecks(evidence: Evidence): Finding[] {
  return Object.entries(CHECKS)
    .flatMap(([id, check]) => {
      const result = check(evidence);
      return result ? { id, ...result } : [];
    })
    .sort((a, b) => WORST_FIRST.indexOf(a.level) - WORST_FIRST.indexOf(b.level));
}
