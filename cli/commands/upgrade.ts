import { describeAdapter } from "@/lib/governance/adapters";
import { AirlockError } from "@/lib/near/error";
import { findAccessKey } from "@/lib/near/find-account";
import type { Deed } from "@/lib/review/consent";
import { planUpgrade } from "@/lib/review/routes/plan-upgrade";
import type { ExitCode } from "../exit-codes";
import { requireGate } from "../gate";
import { type DraftOptions, readDraft, reviewDraft } from "../review-draft";
import { readVia, type ViaOptions } from "../review-subject";
import { openSession, requireStanding, type Session } from "../session";
import { type SigningOptions, submit } from "../submit";

export type UpgradeOptions = SigningOptions & DraftOptions & Omit<ViaOptions, "as">;

/** A key that is limited to an upgrade method could still deploy anything, and so take the whole contract. */
async function requireFullKey({ reader, signer }: Session): Promise<void> {
  const key = await findAccessKey(reader.client, signer.accountId, signer.key.publicKey);
  if (key?.permission === "full") return;
  throw new AirlockError(
    "NOT_ALLOWED",
    `${signer.key.publicKey} is not a full-access key of ${signer.accountId}.`,
    {
      hint: "Sign an upgrade with one. Delete any limited key that can call an upgrade method: whoever holds it can deploy.",
    },
  );
}

/** Deploys at once, through the contract's own method or its own key. */
export async function upgrade(account: string, file: string, options: UpgradeOptions): Promise<ExitCode> {
  const draft = await readDraft(file, options);
  const session = await openSession(account, options);
  const { reader, contract, actor } = session;
  const { accountId } = contract;
  if (describeAdapter(contract.adapter).capabilities.propose && !options.via && !options.byKey) {
    throw new AirlockError("USAGE", `${accountId} takes upgrades as proposals.`, {
      hint: "Use airlock propose. To go round its governance, name the way with --via or --by-key.",
    });
  }
  if (options.byKey && actor !== accountId)
    throw new AirlockError("NOT_ALLOWED", `Only ${accountId} can deploy by key.`, {
      hint: "Make it the --signer.",
    });
  await requireFullKey(session);

  const via = { ...(await readVia(reader, contract, options)), callerId: actor };
  const review = await reviewDraft(session, file, { ...draft, via }, options);
  const { findings } = review;
  requireGate({ findings, comparison: "not-needed" }, options);
  const plan = planUpgrade(review);
  if (plan?.transaction.signerId !== actor) {
    const unrehearsed = review.rehearsal.status === "not-done";
    throw new AirlockError(
      unrehearsed ? "NOT_REHEARSED" : "NOT_ALLOWED",
      unrehearsed
        ? "Only a transaction that was rehearsed is signed, and the rehearsal could not be done."
        : `No transaction was found by which ${actor} alone deploys this on ${accountId}.`,
      { hint: `Nothing was signed. See its routes with: airlock status ${accountId}` },
    );
  }
  const deed: Deed = {
    kind: "route",
    subject: draft.checksum,
    objection: null,
    warnings: [],
    reviewed: true,
  };
  return submit(session, plan, { findings, recheck: () => requireStanding(session, () => deed) });
}
