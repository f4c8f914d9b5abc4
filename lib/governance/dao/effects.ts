import { type EffectCheck, liveChecksum, sighting } from "@/lib/governance/effects";
import { toBase64 } from "@/lib/near/bytes";
import { getBlock } from "@/lib/near/read";
import { readDao } from "./read-dao";
import { readDaoProposal, readDaoProposals } from "./read-proposals";

const proposed: EffectCheck<"dao-propose"> = async ({ client }, expected) => {
  const { contractId, daoId, signerId, firstId, method, args } = expected;
  const [dao, block] = await Promise.all([readDao(client, daoId), getBlock(client)]);
  const { proposals } = await readDaoProposals(client, dao, {
    accountId: contractId,
    nowNs: block.timestampNs,
  });
  const found = proposals.find(
    ({ id, proposer, calls, blobChecksum }) =>
      id >= firstId &&
      proposer === signerId &&
      (expected.blobChecksum
        ? blobChecksum === expected.blobChecksum
        : calls.some((call) => call.method === method && toBase64(call.args) === args)),
  );
  return sighting(
    found !== undefined,
    `${daoId} has it as proposal #${found?.id}. It now needs the members' votes: opening it is not one.`,
    `${daoId} does not show the proposal.`,
  );
};

const voted: EffectCheck<"dao-vote"> = async (reader, expected) => {
  const { client } = reader;
  const { contractId, daoId, daoProposalId, signerId, vote, checksum } = expected;
  const { status, votes } = await readDaoProposal(client, await readDao(client, daoId), daoProposalId);
  const name = `DAO proposal #${daoProposalId}`;
  if (vote !== "finalize" && !votes.some(({ by }) => by === signerId))
    return { seen: false, message: `${name} has no vote by ${signerId}.` };
  if (status === "InProgress")
    return {
      seen: true,
      message: `Your vote is recorded. ${name} needs more votes, and nothing has changed on ${contractId}.`,
    };
  if (status === "Rejected")
    return { seen: true, message: `${name} is rejected. Nothing has changed on ${contractId}.` };
  if (status === "Failed") return { seen: false, message: `${name} was approved, but its call failed.` };
  if (status !== "Approved")
    return { seen: false, message: `${name} is ${status.toLowerCase()}, and made no call.` };
  if (!expected.deploys)
    return { seen: true, message: `${name} is approved, and the DAO has made its call.` };
  // Approved says only that the votes are in.
  const live = await liveChecksum(reader, contractId);
  return sighting(
    live === checksum,
    `${name} is approved, and ${contractId} now runs the code ${checksum}.`,
    `${name} is approved, but ${contractId} does not run the code ${checksum}.`,
  );
};

export const DAO_EFFECTS = { "dao-propose": proposed, "dao-vote": voted };
