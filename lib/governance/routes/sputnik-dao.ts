import { call } from "@/lib/governance/adapters/common";
import { factoryOf, hasBlob, noFactory, readBlob, readFactoryCode } from "@/lib/governance/dao/blob";
import type { Dao, DaoProposal, DaoUpgrade } from "@/lib/governance/dao/model";
import { voteGas, voteTransaction } from "@/lib/governance/dao/plan";
import { addProposal, storeBlob, upgradeSelf, usesFactory } from "@/lib/governance/dao/plan-upgrade";
import { readDao } from "@/lib/governance/dao/read-dao";
import { readDaoProposal, readDaoProposals } from "@/lib/governance/dao/read-proposals";
import { forwardVote, isOpen, lastVoters, namedMembers, nearestRole } from "@/lib/governance/dao/tally";
import { MAX_REHEARSED_CALLS } from "@/lib/governance/dao/upgrade";
import { createReader, viewsOf } from "@/lib/governance/reader";
import type { Delivery, PendingUpgrade, Route, RouteTransaction } from "@/lib/governance/route";
import { hexToBase58 } from "@/lib/near/bytes";
import { storageCost } from "@/lib/near/cost";
import { getBlock } from "@/lib/near/read";
import { DEFAULT_RUNTIME_CONFIG } from "@/lib/near/runtime-config";
import { accountIdSchema } from "@/lib/near/schema";
import { sha256Hex } from "@/lib/wasm/checksum";
import { callBy, lastVotes, voted } from "./common";

/** What the factory's own records of a binary take beside it. */
const SPARE_BYTES = 1000;

/** What the DAO sends once the proposal has passed. */
function ownCall({ accountId }: Dao, proposal: DaoProposal, blob: Uint8Array): RouteTransaction {
  const { label, receiverId, calls, blobChecksum } = proposal;
  if (label === "call") {
    const actions = calls.map(({ method, args, gas, deposit }) => call(method, args, gas, deposit));
    return { signerId: accountId, receiverId, actions };
  }
  if (label === "upgrade_remote") return callBy(accountId, receiverId, calls[0]?.method ?? "", blob);
  const args = { account_id: accountId, code_hash: hexToBase58(blobChecksum ?? "") };
  return callBy(accountId, factoryOf(accountId), "update", args);
}

/**
 * The votes that the proposal lacks, with the viewer's as the deciding one where they can cast it. Where stake
 * decides, no voter can be named, so the DAO's own call stands in for the vote. Only that needs the `blob`.
 */
export function deliverDaoProposal(dao: Dao, proposal: DaoProposal, blob: Uint8Array | null): Delivery {
  const named = { route: "sputnik-dao", name: `proposal #${proposal.id} of ${dao.accountId}` } as const;
  const voters = lastVoters(dao, proposal);
  const decider = voters.at(-1);
  if (decider === undefined) {
    const transaction = ownCall(dao, proposal, blob ?? new Uint8Array());
    const assumptions = ["It passes. No members who could pass it are named, so the vote was not rehearsed."];
    return { ...named, before: [], transaction, assumptions };
  }
  const choice = forwardVote(proposal);
  const vote = (member: string): RouteTransaction =>
    voteTransaction(dao, proposal, choice, member, voteGas(proposal, choice));
  const earlier = voters.slice(0, -1);
  return { ...named, before: earlier.map(vote), transaction: vote(decider), assumptions: voted(earlier) };
}

/** `found` is what a rehearsal has told of it. */
export function toPendingUpgrade(dao: Dao, proposal: DaoProposal, found?: DaoUpgrade): PendingUpgrade {
  const role = nearestRole(dao, proposal);
  return {
    route: "sputnik-dao",
    holderId: dao.accountId,
    id: `${proposal.id}`,
    title: `DAO proposal #${proposal.id}`,
    accountId: found?.contractId ?? proposal.receiverId,
    checksum: found?.checksum ?? proposal.blobChecksum,
    codeOnChain: true,
    approvals: proposal.votes.filter(({ vote }) => vote === "Approve").map(({ by }) => by),
    approvalsNeeded: role ? Number(role.needed) : null,
    waitsFor: proposal.status === "Failed" ? "Its call failed, and waits for a member to retry it." : null,
  };
}

/** SputnikDAO v2. The deciding vote sends a blob, or makes a call, with the gas that the voter attached. */
export const sputnikDao: Route = {
  id: "sputnik-dao",
  label: "SputnikDAO",
  // Its views are left out: an upgrade of the DAO itself must not change what they answer.
  methods: ["add_proposal", "act_proposal"],
  takesInitCall: false,
  recognises: (exports) =>
    exports("add_proposal", "act_proposal", "get_policy", "get_proposals", "store_blob"),

  async readPending({ client, accountId, options }) {
    const [dao, block] = await Promise.all([readDao(client, accountId, options), getBlock(client, options)]);
    const { proposals } = await readDaoProposals(client, dao, { nowNs: block.timestampNs }, options);
    const open = proposals.filter((proposal) => isOpen(proposal, block.timestampNs));
    const beyond = open.filter(({ label }) => label === "call").slice(MAX_REHEARSED_CALLS);
    // These are listed unrehearsed, so that a flood of newer payments cannot hide an upgrade.
    const unrehearsed = {
      codeOnChain: false,
      waitsFor: "It was not rehearsed, so it is not known whether it changes code.",
    };
    return open.map((proposal) => ({
      ...toPendingUpgrade(dao, proposal),
      ...(beyond.includes(proposal) && unrehearsed),
    }));
  },

  async deliver({ client, accountId, options }, { id }) {
    const dao = await readDao(client, accountId, options);
    const proposal = await readDaoProposal(client, dao, Number(id), options);
    const named = lastVoters(dao, proposal).length > 0;
    const blob = named ? null : await readBlob(createReader(client), accountId, proposal, options);
    return deliverDaoProposal(dao, proposal, blob);
  },

  async propose(holder, code) {
    const { client, accountId, options } = holder;
    const [dao, checksum] = await Promise.all([readDao(client, accountId, options), sha256Hex(code)]);
    const { decider: signerId } = lastVotes(holder, namedMembers(dao, "upgrade_self", "add"), 1);
    const proposal = {
      signerId,
      receiverId: accountId,
      actions: [addProposal(dao, "", upgradeSelf(checksum))],
    };
    const bytePrice = storageCost(1, DEFAULT_RUNTIME_CONFIG);
    if (!(await usesFactory(client, accountId, options))) {
      if (await hasBlob(client, accountId, checksum, options)) return proposal;
      return { ...proposal, actions: [storeBlob(code, bytePrice), ...proposal.actions] };
    }
    if (await readFactoryCode(client, accountId, checksum, options)) return proposal;
    const factoryId = factoryOf(accountId);
    const ownerId = await viewsOf(client, factoryId, options)
      .json("get_owner", {}, accountIdSchema)
      .catch(noFactory);
    if (ownerId === null) return [];
    return [
      callBy(ownerId, factoryId, "store", code, BigInt(code.length + SPARE_BYTES) * bytePrice),
      proposal,
    ];
  },
};
