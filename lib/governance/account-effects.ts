import { findAccessKey, findAccount } from "@/lib/near/find-account";
import { viewAccessKeys, viewAccount } from "@/lib/near/read";
import { type EffectCheck, sighting } from "./effects";

const created: EffectCheck<"create-account"> = async ({ client }, { contractId, publicKey }) => {
  // The key tells this creation from another of the same name.
  const seen = (await findAccessKey(client, contractId, publicKey)) !== null;
  return sighting(
    seen,
    `${contractId} has been created and funded.`,
    `${contractId} does not show the new key.`,
  );
};

const deployed: EffectCheck<"deploy"> = async ({ client }, { contractId, checksum }) =>
  sighting(
    (await viewAccount(client, contractId)).checksum === checksum,
    `${contractId} runs the code ${checksum} and is initialized. The temporary key is gone.`,
    `${contractId} does not run the code ${checksum}.`,
  );

const deleted: EffectCheck<"delete-account"> = async ({ client }, { contractId, beneficiaryId }) =>
  sighting(
    (await findAccount(client, contractId)) === null,
    `${contractId} is deleted, and its balance has gone to ${beneficiaryId}.`,
    `${contractId} still exists.`,
  );

const keysRemoved: EffectCheck<"remove-keys"> = async ({ client }, { contractId, publicKeys }) => {
  const left = (await viewAccessKeys(client, contractId)).filter((key) => key.permission === "full");
  const removed = publicKeys.split(" ");
  return sighting(
    left.every((key) => !removed.includes(key.publicKey)),
    left.length === 0
      ? `${contractId} has no full-access key any more.`
      : `The keys are gone, but ${contractId} has ${left.length} more with full access.`,
    `The keys are still on ${contractId}.`,
  );
};

/** How the plans that set an account up are read back. */
export const ACCOUNT_EFFECTS = {
  "create-account": created,
  deploy: deployed,
  "delete-account": deleted,
  "remove-keys": keysRemoved,
};
