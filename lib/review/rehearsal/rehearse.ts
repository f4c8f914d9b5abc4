import { describeAdapter } from "@/lib/governance/adapters";
import type { GovernedContract, Policy } from "@/lib/governance/model";
import { candidateSigners } from "@/lib/governance/signers";
import { revealText } from "@/lib/near/text";
import { ONE_NEAR } from "@/lib/near/units";
import { compareBehaviour } from "@/lib/review/behaviour/compare-behaviour";
import type { CallRequest } from "@/lib/review/behaviour/model";
import type { TaskOptions } from "@/lib/review/model";
import type { Upgrade } from "@/lib/review/upgrade";
import { type Copy, checksumOf, codeOf, headroomOf, lend } from "./copy";
import { failsInDeepTrie } from "./deep-trie";
import { describeOutgoing, effectsOf } from "./effects";
import { failureCause, lackedForStorage } from "./failure-cause";
import type { FailedRehearsal, Rehearsal, Rehearsed } from "./model";
import { type PlayedUpgrade, playUpgrade } from "./play-upgrade";
import { LOAN, proveNextUpgrade } from "./prove-next-upgrade";
import { readCopy } from "./read-copy";
import { suggestGas } from "./suggest-gas";

const MAX_LISTED = 100;
/** A receipt may need a little more on its way than is in use before and after it. */
const NEARLY_NOTHING = ONE_NEAR / 100n;

export interface RehearsalResult {
  rehearsal: Rehearsal;
  /** The code that the accept put on the copy: the staged bytes, also where no view gives them. */
  deployedCode: Uint8Array | null;
  /** The policy on the upgraded copy, which the init call may have set. */
  policy?: Policy | null;
}

function report({ step, last, assumptions }: PlayedUpgrade): Rehearsed {
  const before: bigint = headroomOf(last.before);
  const after: bigint = headroomOf(last.after);
  const logs = last.outcome.receipts.flatMap((receipt) => receipt.logs);
  const more = logs.length > MAX_LISTED ? [`… and ${logs.length - MAX_LISTED} more`] : [];
  return {
    step,
    signerId: last.transaction.signerId,
    assumptions,
    gasBurnt: last.outcome.gasBurnt,
    logs: [...logs.slice(0, MAX_LISTED).map((log) => revealText(log)), ...more],
    notFollowed: last.notFollowed.map(describeOutgoing),
    callbacksNotRun: last.unanswered.length,
    headroom: before < after ? before : after,
  };
}

/** Contracts word a lack of balance in their own ways, so the test is whether more NEAR changes the outcome. */
async function explainFailure(
  played: PlayedUpgrade,
  failure: string,
  replay: () => Promise<PlayedUpgrade>,
): Promise<FailedRehearsal> {
  const { before, after } = played.last;
  const cause = failureCause(played.last);
  const failed = { status: "failed", failure, rolledBack: checksumOf(before) === checksumOf(after) } as const;
  const funded = cause === "gas" ? null : await replay().catch(() => null);
  const headroom = funded && funded.failure !== failure ? report(funded).headroom : null;
  if (headroom !== null && headroom < NEARLY_NOTHING)
    return { ...report(played), ...failed, cause: "balance", headroom };
  const lacked = lackedForStorage(played.last);
  return { ...report(played), ...failed, cause, ...(lacked !== null && { headroom: -lacked }) };
}

/** Throws where the rehearsal cannot be done. An upgrade that fails is a result. */
export async function rehearse(
  copy: Copy,
  contract: GovernedContract,
  upgrade: Upgrade & { calls: CallRequest[] },
  onProgress: TaskOptions["onProgress"],
): Promise<RehearsalResult> {
  onProgress?.({ step: "Rehearsing the upgrade", fraction: 0.25 });
  const played = await playUpgrade(copy, contract, upgrade);
  const { last, failure, acceptWith } = played;
  if (failure) {
    const rehearsal = await explainFailure(played, failure, () =>
      playUpgrade(lend(copy, LOAN), contract, upgrade),
    );
    return { rehearsal, deployedCode: rehearsal.rolledBack ? null : codeOf(last.after) };
  }

  onProgress?.({ step: "Measuring the gas", fraction: 0.45 });
  const suggestedGas = acceptWith ? await suggestGas(last, acceptWith) : null;
  const gasIsTight = await failsInDeepTrie(last);

  onProgress?.({ step: "Upgrading it once more", fraction: 0.55 });
  const signers = [
    ...upgrade.signers,
    ...played.approverIds,
    ...candidateSigners(contract, "propose").slice(0, MAX_LISTED),
  ];
  const proof = await proveNextUpgrade(last.after, { signers }, copy);

  const { methods, storagePrefixes } = describeAdapter(contract.adapter);
  const { views, behaviour } = await compareBehaviour(last, {
    asked: upgrade.calls,
    initCall: upgrade.initCall,
    governance: { methods, storagePrefixes },
    administrators: signers,
    onProgress: (part) => onProgress?.({ step: "Comparing behaviour", fraction: 0.6 + part * 0.35 }),
  });
  const effects = effectsOf(last, storagePrefixes);
  return {
    rehearsal: {
      ...report(played),
      status: "succeeded",
      suggestedGas,
      gasIsTight,
      effects,
      views,
      behaviour,
      proof,
    },
    deployedCode: codeOf(last.after),
    policy: (await readCopy(last.after).catch(() => null))?.policy,
  };
}
