import * as z from "zod/mini";
import type { Capabilities, Proposal } from "@/lib/governance/model";
import { toHex, utf8Decode } from "@/lib/near/bytes";
import { jsonBytes, parseJson } from "@/lib/near/json";
import { base64Schema, bigintSchema, converted } from "@/lib/near/schema";
import type { CallAction } from "@/lib/near/types";

export const NO_CAPABILITIES: Capabilities = {
  propose: false,
  approvals: false,
  reject: "none",
  rejectReason: false,
  initCall: "none",
  acceptNamesChecksum: false,
  memo: false,
  leavesGovernance: false,
  history: false,
  proposerName: false,
  stagedCode: false,
  permissions: false,
  policyChanges: false,
};

/** A proposal of which an interface tells little more than the checksum. */
export function bareProposal(known: Pick<Proposal, "checksum" | "readyAtNs"> & Partial<Proposal>): Proposal {
  return {
    id: null,
    proposer: null,
    proposedAtNs: null,
    expiresAtNs: null,
    memo: null,
    approvals: [],
    rejections: [],
    votes: [],
    size: null,
    initCall: null,
    leavesGovernance: false,
    acceptGas: null,
    failedAttempts: [],
    failedAttemptCount: 0,
    deploying: false,
    ...known,
  };
}

/** `args` is sent as it is if it is bytes, and otherwise as JSON. */
export function call(method: string, args: object, gas: bigint, deposit = 0n): CallAction {
  return { type: "call", method, args: args instanceof Uint8Array ? args : jsonBytes(args), gas, deposit };
}

/** Throws unless the arguments of a call are JSON of this shape. None count as `{}`. */
export function parseArguments<T>(schema: z.ZodMiniType<T>, args: Uint8Array): T {
  return z.parse(schema, args.length === 0 ? {} : parseJson(utf8Decode(args)));
}

export const checksumSchema = converted(z.string().check(z.regex(/^[\da-f]{64}$/i)), (hex) =>
  hex.toLowerCase(),
);

/** Throws unless the bytes are as many as a SHA-256 has. */
export function toChecksum(bytes: Uint8Array): string {
  return z.parse(checksumSchema, toHex(bytes));
}

export const methodNameSchema = z.string().check(z.maxLength(256));

/** How serde writes a byte vector. */
export const byteArraySchema = converted(z.array(z.int().check(z.gte(0), z.lte(255))), (bytes) =>
  Uint8Array.from(bytes),
);

export const initCallSchema = z.object({
  method: methodNameSchema,
  args: z.union([base64Schema, byteArraySchema]),
  gas: bigintSchema,
});
