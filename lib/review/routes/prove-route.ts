import { toProblem } from "@/lib/near/error";
import { isContractFault } from "@/lib/near/rpc-error";
import { type Copy, codeOf, lend, type Played } from "@/lib/review/rehearsal/copy";
import type { UpgradeProof } from "@/lib/review/rehearsal/model";
import { ownDeploy, playDelivery } from "@/lib/review/rehearsal/play-delivery";
import { LOAN } from "@/lib/review/rehearsal/prove-next-upgrade";
import { listMethods } from "@/lib/wasm/methods";
import { findRoute, type Wanted } from "./choose-route";
import { stubModule } from "./stub-module";

/** What routes call in code that need not have them yet. */
const MIGRATIONS = ["migrate", "state_migration"];

type Clues = Pick<Wanted, "signers" | "hints" | "via">;

/** Null if no route is found. */
async function upgradeOnce(start: Copy, clues: Clues): Promise<UpgradeProof | null> {
  const copy = lend(start, LOAN);
  // The next release brings a migration of its own. Running today's a second time would prove nothing.
  const wanted = (calls: string[]): Wanted => ({
    ...clues,
    code: stubModule([...listMethods(codeOf(copy)), ...MIGRATIONS, ...calls]),
    initCall: null,
    hasFullKey: false,
  });
  const found = await findRoute(copy, wanted([]));
  const method = found?.method;
  const chosen = method
    ? await findRoute(copy, { ...wanted(method.calls), via: { method: method.method } })
    : found;
  if (!chosen) return null;
  const { last, failure, proposerId, approverIds } = await playDelivery(copy, chosen.delivery);
  const signerId = last.transaction.signerId;
  if (method && signerId === copy.accountId && !clues.signers.includes(signerId)) return null;
  // A callback may trip over a stand-in that answers nothing, so it is enough that the code stays.
  if (ownDeploy(last)?.stayed)
    return { status: "proven", proposerId: proposerId ?? signerId, accepterIds: approverIds };
  return { status: "failed", reason: `Going through ${chosen.delivery.name} failed: “${failure}”` };
}

/** Takes one more upgrade through the upgraded copy, first of all by the method and the caller of this one. */
export async function proveNextByRoute(
  played: Played,
  signers: string[],
  via: Wanted["via"],
): Promise<UpgradeProof> {
  const { before, after, receipts } = played;
  const deploy = ownDeploy(played);
  const arrived = receipts
    .slice(0, deploy ? receipts.indexOf(deploy.receipt) : 0)
    .filter(({ receiverId }) => receiverId === before.accountId);
  const clues = {
    via,
    signers: [...new Set([...arrived.map(({ predecessorId }) => predecessorId).reverse(), ...signers])],
    hints: arrived.flatMap(({ actions }) =>
      actions.flatMap((action) => (action.type === "call" ? action.method : [])),
    ),
  };
  try {
    const proof = await upgradeOnce(after, clues);
    if (proof?.status === "proven") return proof;
    // Only what can be done to the live code can be missed in the new.
    if ((await upgradeOnce(before, clues))?.status === "proven")
      return (
        proof ?? {
          status: "failed",
          reason: "No method of the new code deploys for those who can upgrade it now.",
        }
      );
    return {
      status: "unknown",
      reason: proof?.reason ?? "No method was found that deploys the code it is given.",
    };
  } catch (error) {
    after.signal?.throwIfAborted();
    return { status: isContractFault(error) ? "failed" : "unknown", reason: toProblem(error).message };
  }
}
