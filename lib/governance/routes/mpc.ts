import * as z from "zod/mini";
import { byteArraySchema, checksumSchema, toChecksum } from "@/lib/governance/adapters/common";
import { viewsOf } from "@/lib/governance/reader";
import type { Holder, PendingUpgrade, Route, RouteTransaction } from "@/lib/governance/route";
import { concatBytes, withLengthPrefix } from "@/lib/near/bytes";
import { AirlockError } from "@/lib/near/error";
import { field } from "@/lib/near/field";
import { jsonBytes } from "@/lib/near/json";
import { accountIdSchema, converted, countSchema } from "@/lib/near/schema";
import { sha256Hex } from "@/lib/wasm/checksum";
import { callBy, lastVotes, voted } from "./common";

// The MPC signer has had two ways to vote on code. In both only its participants act, each for itself.

const parametersSchema = z.object({
  threshold: countSchema,
  participants: z.object({ participants: z.array(z.tuple([accountIdSchema], z.unknown())) }),
});

/** While keys are being reshared, the participants of the last running state still decide. */
const councilSchema = converted(z.unknown(), (state) => {
  const running = field(state, "Running") ?? field(state, "Resharing", "previous_running_state");
  const found = field(running, "parameters") ?? field(state, "Initializing", "generating_key", "parameters");
  const { threshold, participants } = z.parse(parametersSchema, found);
  return { threshold, members: participants.participants.map(([accountId]) => accountId) };
});

function read<T>(
  { client, accountId, options }: Holder,
  method: string,
  schema: z.ZodMiniType<T>,
): Promise<T> {
  return viewsOf(client, accountId, options).json(method, {}, schema);
}

async function toPending(
  holder: Holder,
  updates: (Pick<PendingUpgrade, "id" | "title" | "checksum" | "codeOnChain"> & { voters: string[] })[],
): Promise<PendingUpgrade[]> {
  if (updates.length === 0) return [];
  const { threshold, members } = await read(holder, "state", councilSchema);
  return updates.map(({ voters, ...update }) => ({
    route: "mpc",
    holderId: holder.accountId,
    accountId: holder.accountId,
    ...update,
    // The vote of a participant who has left no longer counts.
    approvals: voters.filter((voter) => members.includes(voter)),
    approvalsNeeded: threshold,
    waitsFor: update.codeOnChain
      ? null
      : "Only a hash is on chain, of code or of a new config, until a participant submits it.",
  }));
}

async function firstMember(holder: Holder): Promise<string> {
  return lastVotes(holder, (await read(holder, "state", councilSchema)).members, 1).decider;
}

const proposedSchema = z.object({
  votes: z.record(z.string(), countSchema),
  updates: z.record(
    z.string().check(z.regex(/^\d{1,15}$/)),
    z.object({ Code: z.optional(converted(byteArraySchema, toChecksum)) }),
  ),
});

/** The contract keeps what the storage costs and returns the rest. Releases differ in what they add to it. */
const DEPOSIT_PER_BYTE = 10n ** 19n;
const DEPOSIT_SPARE_BYTES = 200_000;

/** To 3.14 at least: the code is uploaded first, and the deciding vote deploys it. */
export const mpcByProposal: Route = {
  id: "mpc",
  label: "MPC signer's vote",
  methods: ["propose_update", "vote_update", "remove_update_vote", "proposed_updates"],
  takesInitCall: false,
  recognises: (exports) => exports("propose_update", "vote_update", "proposed_updates", "state"),

  async readPending(holder) {
    const { votes, updates } = await read(holder, "proposed_updates", proposedSchema);
    const ofCode = Object.entries(updates).flatMap(([id, { Code: checksum }]) => {
      const voters = Object.keys(votes).filter((voter) => votes[voter] === Number(id));
      return checksum ? { id, title: `Update ${id}`, checksum, codeOnChain: true, voters } : [];
    });
    return toPending(holder, ofCode.reverse());
  },

  async deliver(holder, { id, approvals }) {
    const { threshold, members } = await read(holder, "state", councilSchema);
    const undecided = members.filter((member) => !approvals.includes(member));
    const { earlier, decider } = lastVotes(holder, undecided, threshold - approvals.length);
    const vote = (member: string): RouteTransaction =>
      callBy(member, holder.accountId, "vote_update", { id: Number(id) });
    return {
      route: "mpc",
      name: `the participants' vote on update ${id}`,
      before: earlier.map(vote),
      transaction: vote(decider),
      assumptions: voted(earlier),
    };
  },

  async propose(holder, code) {
    const input = concatBytes(Uint8Array.of(1), withLengthPrefix(code), Uint8Array.of(0));
    const deposit = BigInt(code.length + DEPOSIT_SPARE_BYTES) * DEPOSIT_PER_BYTE;
    return callBy(await firstMember(holder), holder.accountId, "propose_update", input, deposit);
  },
};

const votesSchema = z.record(checksumSchema, z.array(accountIdSchema));

function voteForHash(holder: Holder, member: string, checksum: string): RouteTransaction {
  return callBy(member, holder.accountId, "vote_contract_update", { update_hash: { Code: checksum } });
}

/** Later releases: participants vote for a hash, and one of them then submits the code. */
export const mpcByHash: Route = {
  id: "mpc",
  label: "MPC signer's vote",
  methods: [
    "vote_contract_update",
    "remove_contract_update_vote",
    "submit_contract_update",
    "contract_update_votes",
  ],
  takesInitCall: false,
  recognises: (exports) =>
    exports("vote_contract_update", "submit_contract_update", "contract_update_votes", "state"),

  async readPending(holder) {
    // A key is a hash of the vote, which holds the code's hash. So the code's cannot be told from it.
    const updates = Object.entries(await read(holder, "contract_update_votes", votesSchema)).map(
      ([id, voters]) => ({ id, title: `Vote ${id.slice(0, 8)}`, checksum: null, codeOnChain: false, voters }),
    );
    return toPending(holder, updates);
  },

  idOf: async (code) => sha256Hex(jsonBytes({ Code: await sha256Hex(code) })),

  async deliver(holder, { id, title, approvals }, code) {
    if (!code || (await this.idOf?.(code)) !== id) {
      const [problem, message] = code
        ? ["CHECKSUM_MISMATCH", `${title} is not for your build.`]
        : ["NO_CODE", `${title} names only a hash, and the code is not on chain.`];
      throw new AirlockError(problem, message, { hint: "Give the build that the participants vote for." });
    }
    const { threshold, members } = await read(holder, "state", councilSchema);
    const voters = members.filter((member) => !approvals.includes(member));
    voters.length = Math.min(voters.length, Math.max(0, threshold - approvals.length));
    const checksum = await sha256Hex(code);
    const input = concatBytes(Uint8Array.of(0), withLengthPrefix(code));
    return {
      route: "mpc",
      name: "the participants' vote on its hash",
      before: voters.map((member) => voteForHash(holder, member, checksum)),
      transaction: callBy(await firstMember(holder), holder.accountId, "submit_contract_update", input, 1n),
      assumptions: voted(voters),
    };
  },

  propose: async (holder, code) => voteForHash(holder, await firstMember(holder), await sha256Hex(code)),
};
