import * as z from "zod/mini";
import type { Adapter, ContractIntent } from "@/lib/governance/adapter";
import type { Summary } from "@/lib/governance/model";
import { concatBytes, toBase64, withLengthPrefix } from "@/lib/near/bytes";
import { jsonBytes } from "@/lib/near/json";
import { badContractReply, countSchema } from "@/lib/near/schema";
import type { CallAction } from "@/lib/near/types";
import { TGAS } from "@/lib/near/units";
import { entrySchema, policyToJson, statusSchema } from "./airlock-shapes";
import { call, checksumSchema, parseArguments } from "./common";

const VOTE_METHODS = {
  approve: "approve_update",
  revoke: "revoke_update_approval",
  accept: "accept_update",
  reject: "reject_update",
  "propose-policy": "propose_update_policy",
  "approve-policy": "approve_update_policy",
  "revoke-policy": "revoke_update_policy_approval",
  "accept-policy": "accept_update_policy",
  "reject-policy": "reject_update_policy",
} as const;

const UPLOAD_METHODS = ["propose_update_raw", "propose_update", "propose_update_with_init_call"];

// Unused gas is refunded, so each figure has room for a contract's own hooks and for a stock SDK build.
const BASE_GAS = 50n * TGAS;
const ACCEPT_MARGIN = 30n * TGAS;
/** Taking a byte in, hashing it and storing it costs 66 Mgas; overwriting or removing one, at most 36. */
const GAS_PER_NEW_BYTE = 90_000_000n;
const GAS_PER_OLD_BYTE = 40_000_000n;

/** The most that a transaction can attach. An estimate beyond it may still be more than is needed. */
function withinLimit(gas: bigint): bigint {
  return gas < 1000n * TGAS ? gas : 1000n * TGAS;
}

function encode({ policy, proposal: open, hookGas = 0n }: Summary, intent: ContractIntent): CallAction {
  const gasFor = (work: bigint): bigint => withinLimit(BASE_GAS + hookGas + work);
  const clearingGas = BigInt(open?.size ?? 0) * GAS_PER_OLD_BYTE;
  if (intent.kind === "propose") {
    const { code, initCall, memo, leavesGovernance } = intent;
    const options = jsonBytes({
      init_call: initCall
        ? { method: initCall.method, args: toBase64(initCall.args), gas: `${initCall.gas}` }
        : undefined,
      memo: memo || undefined,
      leaves_governance: leavesGovernance || undefined,
    });
    const gas = gasFor(BigInt(code.length) * GAS_PER_NEW_BYTE + clearingGas);
    return call("propose_update_raw", concatBytes(withLengthPrefix(options), code), gas);
  }

  const method = VOTE_METHODS[intent.kind];
  const deposit = policy?.requireOneYocto ? 1n : 0n;
  if (intent.kind === "propose-policy") {
    return call(
      method,
      { policy: policyToJson(intent.policy), memo: intent.memo || undefined },
      gasFor(0n),
      deposit,
    );
  }
  const { checksum, id } = "proposal" in intent ? intent.proposal : intent.change;
  // The checksum comes first, since a Ledger shows only the start of the arguments.
  const args = { checksum, proposal_id: id, reason: ("reason" in intent && intent.reason) || undefined };
  if (intent.kind !== "accept")
    return call(method, args, gasFor(intent.kind === "reject" ? clearingGas : 0n), deposit);

  const least = intent.proposal.acceptGas ?? BASE_GAS;
  const gas = intent.gas ?? withinLimit((intent.proposal.ampleGas ?? least) + ACCEPT_MARGIN);
  return call(method, args, gas > least ? gas : least, deposit);
}

const voteArguments = z.object({ checksum: z.nullish(checksumSchema), proposal_id: z.nullish(countSchema) });

export const airlock: Adapter = {
  id: "airlock",
  interface: "airlock",
  label: "Airlock",
  capabilities: {
    propose: true,
    approvals: true,
    reject: "reject",
    rejectReason: true,
    initCall: "at-proposal",
    acceptNamesChecksum: true,
    memo: true,
    leavesGovernance: true,
    history: true,
    proposerName: true,
    stagedCode: true,
    permissions: true,
    policyChanges: true,
  },
  caveats: [],
  methods: [
    ...UPLOAD_METHODS,
    ...Object.values(VOTE_METHODS),
    "get_update_status",
    "get_update_proposal",
    "get_update_policy",
    "get_update_permissions",
    "get_update_code",
    "get_update_history",
    "get_update_history_entry",
    "on_update_deployed",
    "on_update_leaving",
    "on_update_settled",
  ],
  storage: { prefix: "__airlock:", stagedCodeKey: "__airlock:code" },
  uploadMethods: UPLOAD_METHODS,

  recognises: (probe) => probe.exports("get_update_status", "propose_update_raw", "accept_update"),

  readStatus: (views, viewer) =>
    views.json("get_update_status", viewer ? { account_id: viewer } : {}, statusSchema),

  async readDetails(_views, { policy, hooks }) {
    if (!policy) return {};
    const roles = [
      { name: "Maintainers", holders: policy.maintainers, hooked: hooks.propose, verb: "propose", needed: 1 },
      {
        name: "Owners",
        holders: policy.owners,
        hooked: hooks.accept,
        verb: "approve and accept",
        needed: policy.threshold,
      },
    ];
    return {
      cooldownMs: policy.cooldownMs,
      roles: roles.flatMap(({ name, holders, hooked }) => (hooked ? [] : { name, holders })),
      notes: roles.flatMap(({ holders, hooked, verb, needed }) => {
        if (!hooked) return [];
        const unlisted = `The contract's own code decides who may ${verb}, so they cannot be listed here.`;
        const unrepairable = `Should a bug break that code or the state that it reads, the policy lists too few accounts to ${verb} a repair.`;
        return holders.length < needed ? [unlisted, unrepairable] : unlisted;
      }),
    };
  },

  async readStagedCode(views) {
    const code = await views.bytes("get_update_code");
    return code.length === 0 ? null : code;
  },

  async readHistory(views, { before, limit }) {
    const entries = await views.json(
      "get_update_history",
      { before, limit },
      z.array(entrySchema).check(z.maxLength(limit)),
    );
    // An index that did not fall would keep whoever pages through the history going for ever.
    if (entries.some((entry, at) => entry.index >= (entries[at - 1]?.index ?? before ?? Infinity))) {
      throw badContractReply(views.accountId, "get_update_history", " (entries out of order)");
    }
    return { entries, next: entries.at(-1)?.index || null };
  },

  findHistoryEntry: (views, id) =>
    views.json("get_update_history_entry", { proposal_id: id }, z.nullable(entrySchema)),

  encode,

  decode(method, args) {
    const kind = (Object.keys(VOTE_METHODS) as (keyof typeof VOTE_METHODS)[]).find(
      (key) => VOTE_METHODS[key] === method,
    );
    if (!kind) return null;
    const { checksum, proposal_id } = parseArguments(voteArguments, args);
    return { kind, checksum: checksum ?? null, proposalId: proposal_id ?? null, initCall: null };
  },
};
