import { describeAdapter } from "@/lib/governance/adapters";
import type { GovernedContract, Policy } from "@/lib/governance/model";
import type { Delivery } from "@/lib/governance/route";
import { recogniseRoute } from "@/lib/governance/routes";
import { candidateSigners } from "@/lib/governance/signers";
import { globalIdView } from "@/lib/near/global-contract";
import { revealText } from "@/lib/near/text";
import { ONE_NEAR } from "@/lib/near/units";
import { compareBehaviour } from "@/lib/review/behaviour/compare-behaviour";
import type { CallRequest } from "@/lib/review/behaviour/model";
import type { TaskOptions } from "@/lib/review/model";
import { type Chosen, chooseRoute } from "@/lib/review/routes/choose-route";
import { findOpenedSteps, findOpenMethods } from "@/lib/review/routes/open-methods";
import { proveNextByRoute } from "@/lib/review/routes/prove-route";
import type { Upgrade } from "@/lib/review/upgrade";
import { whenLoaded } from "@/lib/vm/not-loaded";
import { sha256Hex } from "@/lib/wasm/checksum";
import { listMethods } from "@/lib/wasm/methods";
import { type Copy, checksumOf, codeOf, headroomOf, lend, type Played } from "./copy";
import { failsInDeepTrie } from "./deep-trie";
import { describeOutgoing, effectsOf } from "./effects";
import { failureCause, lackedForStorage } from "./failure-cause";
import type { FailedRehearsal, Rehearsal, Rehearsed, RouteReport } from "./model";
import { otherAccounts, sentBy } from "./other-accounts";
import { migrationOf, ownDeploy, type PlayedUpgrade, playDelivery } from "./play-delivery";
import { playUpgrade } from "./play-upgrade";
import { LOAN, proveNextUpgrade } from "./prove-next-upgrade";
import { readCopy } from "./read-copy";
import { readsAsSuccess, reportRoute } from "./report-route";
import { suggestGas } from "./suggest-gas";

const MAX_LISTED = 100;
/** A receipt may need a little more on its way than is in use before and after it. */
const NEARLY_NOTHING = ONE_NEAR / 100n;

export interface RehearsalResult {
  rehearsal: Rehearsal;
  /** The code that was deployed on the copy, even if it did not stay: the bytes, also where no view gives them. */
  deployedCode: Uint8Array | null;
  /** The policy on the upgraded copy, which the init call may have set. */
  policy?: Policy | null;
  /** The route that was taken, where it was not the contract's interface. */
  delivery?: Delivery;
}

type Asked = Upgrade & { calls: CallRequest[]; hasFullKey: boolean };

/** Routes on which the contract's own vote leads to the deploy, and writes what is no part of the upgrade. */
function isVoted(route: RouteReport | null): boolean {
  return route !== null && route.id !== "method" && route.id !== "key";
}

function leastHeadroom({ before, after }: Played): bigint {
  const was: bigint = headroomOf(before);
  const is: bigint = headroomOf(after);
  return was < is ? was : is;
}

async function report({ step, last, assumptions }: PlayedUpgrade, chosen: Chosen | null): Promise<Rehearsed> {
  const logs = last.outcome.receipts.flatMap((receipt) => receipt.logs);
  const more = logs.length > MAX_LISTED ? [`… and ${logs.length - MAX_LISTED} more`] : [];
  const route = chosen && (await reportRoute(last, chosen.delivery, chosen.method));
  return {
    step,
    route,
    signerId: last.transaction.signerId,
    assumptions,
    gasBurnt: last.outcome.gasBurnt,
    logs: [...logs.slice(0, MAX_LISTED).map((log) => revealText(log)), ...more],
    accounts: await whenLoaded(() => otherAccounts(last)),
    sent: sentBy(last, isVoted(route) ? ownDeploy(last) : undefined),
    notFollowed: last.notFollowed.map(describeOutgoing),
    callbacksNotRun: last.unanswered.length,
    headroom: leastHeadroom(last),
  };
}

/** Contracts word a lack of balance in their own ways, so the test is whether more NEAR changes the outcome. */
async function explainFailure(
  last: Played,
  failure: string,
  replay: () => Promise<PlayedUpgrade>,
): Promise<Omit<FailedRehearsal, keyof Rehearsed> & { headroom?: bigint }> {
  const cause = failureCause(last);
  const rolledBack = checksumOf(last.before) === checksumOf(last.after);
  const failed = { status: "failed", failure, rolledBack, readsAsSuccess: readsAsSuccess(last) } as const;
  const funded = cause === "gas" ? null : await replay().catch(() => null);
  const headroom = funded && funded.failure !== failure ? leastHeadroom(funded.last) : null;
  if (headroom !== null && headroom < NEARLY_NOTHING) return { ...failed, cause: "balance", headroom };
  const lacked = lackedForStorage(last);
  // More NEAR here did not help, so it is another account that lacks it.
  if (cause === "balance" && funded?.failure === failure) return { ...failed, cause: "other" };
  return { ...failed, cause, ...(lacked !== null && { headroom: -lacked }) };
}

function routeOf(copy: Copy, upgrade: Asked): Promise<Chosen> | Chosen | null {
  const { delivery, draft, via, initCall, signers, hasFullKey } = upgrade;
  if (delivery) return { delivery, method: null };
  return draft && via ? chooseRoute(copy, { code: draft.code, initCall, via, signers, hasFullKey }) : null;
}

/** Throws where the rehearsal cannot be done. An upgrade that fails is a result. */
export async function rehearse(
  copy: Copy,
  contract: GovernedContract,
  upgrade: Asked,
  onProgress: TaskOptions["onProgress"],
): Promise<RehearsalResult> {
  if (upgrade.via) onProgress?.({ step: "Finding how it is upgraded", fraction: 0.22 });
  const chosen = await routeOf(copy, upgrade);
  const expected = upgrade.draft ? await sha256Hex(upgrade.draft.code) : undefined;
  const playOn = (start: Copy): Promise<PlayedUpgrade> =>
    chosen ? playDelivery(start, chosen.delivery, expected) : playUpgrade(start, contract, upgrade);

  onProgress?.({ step: "Rehearsing the upgrade", fraction: 0.25 });
  const played = await playOn(copy);
  const { last, failure, acceptWith } = played;
  const rehearsed = await report(played, chosen);
  const result = { deployedCode: ownDeploy(last)?.code ?? null, delivery: chosen?.delivery };
  if (failure) {
    const failed = await explainFailure(last, failure, () => playOn(lend(copy, LOAN)));
    return { ...result, rehearsal: { ...rehearsed, ...failed } };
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
  const { route } = rehearsed;
  const next = await readCopy(last.after).catch(() => null);
  const governed = next !== null && describeAdapter(next.adapter).capabilities.propose;
  const proof =
    route && route.id !== "key" && !governed
      ? await proveNextByRoute(last, signers, route.id === "publisher" ? { route: "publisher" } : {})
      : await proveNextUpgrade(last.after, { signers }, copy);

  const { methods: own, storagePrefixes } = describeAdapter(contract.adapter);
  const methods = [...own, ...(recogniseRoute(listMethods(codeOf(copy)))?.methods ?? [])];
  const named = route?.method ? [route.method.method] : [];
  const { views, behaviour } = await compareBehaviour(
    isVoted(route) ? { ...last, before: last.atDeploy } : last,
    {
      asked: upgrade.calls,
      initCall: route ? migrationOf(last) : upgrade.initCall,
      governance: {
        methods,
        storagePrefixes,
        openedToStrangers: governed ? await findOpenedSteps(last) : [],
      },
      administrators: [...signers, ...(route?.method?.callers ?? [])],
      onProgress: (part) => onProgress?.({ step: "Comparing behaviour", fraction: 0.6 + part * 0.35 }),
    },
  );
  // After the comparison, whose sample holds most of the records that these calls read.
  const openMethods = await findOpenMethods(last, { named, ignored: methods, every: route?.id === "method" });
  const global = last.after.runtime.state.account(copy.accountId)?.global;
  return {
    ...result,
    rehearsal: {
      ...rehearsed,
      status: "succeeded",
      suggestedGas,
      gasIsTight,
      effects: effectsOf(last, storagePrefixes),
      views,
      behaviour,
      proof,
      globalContract: global ? Object.values(globalIdView(global)).join() : null,
      openMethods,
    },
    policy: next?.policy,
  };
}
