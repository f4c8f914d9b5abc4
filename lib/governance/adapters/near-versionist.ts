import * as z from "zod/mini";
import type { Adapter } from "@/lib/governance/adapter";
import { toBase64 } from "@/lib/near/bytes";
import { bigintSchema, countSchema } from "@/lib/near/schema";
import { NS_PER_MS, TGAS } from "@/lib/near/units";
import {
  bareProposal,
  call,
  checksumSchema,
  initCallSchema,
  NO_CAPABILITIES,
  parseArguments,
} from "./common";

const UPLOAD_METHODS = ["propose_update", "propose_update_with_init_call"];
const METHODS = [...UPLOAD_METHODS, "get_update_proposal", "accept_update", "reject_update"];

// The interface does not give the staged size, so these cover the largest code that a transaction can carry.
const PROPOSE_GAS = 300n * TGAS;
const ACCEPT_GAS = 200n * TGAS;
const REJECT_GAS = 100n * TGAS;

const proposalSchema = z.nullable(
  z.object({
    checksum: checksumSchema,
    init_call: z.nullish(initCallSchema),
    proposed_at: bigintSchema,
    cooldown: z.pipe(z.pipe(bigintSchema, z.transform(Number)), countSchema),
  }),
);

export const nearVersionist: Adapter = {
  id: "near-versionist",
  interface: "near-versionist",
  label: "near-versionist",
  capabilities: {
    ...NO_CAPABILITIES,
    propose: true,
    reject: "reject",
    initCall: "at-proposal",
    acceptNamesChecksum: true,
  },
  caveats: ["It tells its cooldown only while a proposal is open."],
  methods: METHODS,
  uploadMethods: UPLOAD_METHODS,

  recognises: (probe) => probe.exports(...METHODS),

  async readStatus(views) {
    const open = await views.json("get_update_proposal", {}, proposalSchema);
    return {
      proposal:
        open &&
        bareProposal({
          checksum: open.checksum,
          initCall: open.init_call ?? null,
          proposedAtNs: open.proposed_at,
          readyAtNs: open.proposed_at + BigInt(open.cooldown) * NS_PER_MS,
        }),
    };
  },

  async readDetails(_views, { proposal }) {
    if (!proposal || proposal.proposedAtNs === null) return {};
    return { cooldownMs: Number((proposal.readyAtNs - proposal.proposedAtNs) / NS_PER_MS) };
  },

  encode(_contract, intent) {
    switch (intent.kind) {
      case "propose": {
        const code = toBase64(intent.code);
        if (!intent.initCall) return call("propose_update", { code }, PROPOSE_GAS);
        const { method, args, gas } = intent.initCall;
        return call(
          "propose_update_with_init_call",
          { code, method, args: toBase64(args), gas: `${gas}` },
          PROPOSE_GAS,
        );
      }
      case "accept": {
        const { checksum, initCall } = intent.proposal;
        return call("accept_update", { checksum }, intent.gas ?? ACCEPT_GAS + (initCall?.gas ?? 0n));
      }
      case "reject":
        return call("reject_update", {}, REJECT_GAS);
      default:
        return null;
    }
  },

  decode(method, args) {
    const unnamed = { checksum: null, proposalId: null, initCall: null };
    if (method === "reject_update") return { ...unnamed, kind: "reject" };
    if (method !== "accept_update") return null;
    return { ...unnamed, kind: "accept", ...parseArguments(z.object({ checksum: checksumSchema }), args) };
  },
};
