import * as z from "zod/mini";
import type { Details, Status, Views } from "@/lib/governance/adapter";
import type { Role, Summary } from "@/lib/governance/model";
import { isContractFault } from "@/lib/near/rpc-error";
import {
  accountIdSchema,
  badContractReply,
  base58HashSchema,
  bigintSchema,
  converted,
} from "@/lib/near/schema";
import { revealLine } from "@/lib/near/text";
import { formatDuration, NS_PER_MS, nsToDate } from "@/lib/near/units";
import { bareProposal, byteArraySchema, toChecksum } from "./common";

const hashSchema = z.nullable(z.union([base58HashSchema, converted(byteArraySchema, toChecksum)]));

const delaySchema = z.object({
  staging_duration: z.nullish(bigintSchema),
  staging_timestamp: z.nullish(bigintSchema),
  new_staging_duration: z.nullish(bigintSchema),
  new_staging_duration_timestamp: z.nullish(bigintSchema),
});

function readStagedHash(views: Views): Promise<string | null> {
  return views.json("up_staged_code_hash", {}, hashSchema);
}

export async function readOwnedStatus(views: Views): Promise<Status> {
  const checksum = await readStagedHash(views);
  return { proposal: checksum === null ? null : bareProposal({ checksum, readyAtNs: 0n }) };
}

export async function readOwnedDetails(views: Views, { viewer }: Summary): Promise<Details> {
  const owner = await views.json("owner_get", {}, z.nullable(accountIdSchema));
  const allowed = viewer === null ? null : viewer === owner;
  return {
    cooldownMs: 0,
    roles: [{ name: "Owner", holders: owner ? [owner] : [] }],
    permissions: { propose: allowed, accept: allowed },
  };
}

export async function readDelayedStatus(
  views: Views,
  _viewer: string | null,
  previous?: Summary,
): Promise<Status> {
  const [delay, firstHash] = await Promise.all([
    views.json("up_get_delay_status", {}, delaySchema),
    previous ? undefined : readStagedHash(views),
  ]);
  const readyAtNs = delay.staging_timestamp ?? null;
  if (readyAtNs === null) return { proposal: null };
  // Staging always sets the time anew, so while that stands the hash need not be asked for again.
  const known = previous?.proposal ?? previous?.leftOver;
  if (known?.readyAtNs === readyAtNs) return { proposal: known };
  const checksum = firstHash ?? (await readStagedHash(views));
  return { proposal: checksum === null ? null : bareProposal({ checksum, readyAtNs }) };
}

const MAX_ROLES = 64;
const MAX_HOLDERS = 100;
const holdersSchema = z.array(accountIdSchema).check(z.maxLength(MAX_HOLDERS));

async function readRoles(views: Views): Promise<Pick<Details, "roles" | "notes">> {
  const page = { skip: 0, limit: MAX_HOLDERS };
  try {
    const names = await views.json(
      "acl_role_variants",
      {},
      z.array(z.string().check(z.maxLength(256))).check(z.maxLength(MAX_ROLES)),
    );
    const roles: Role[] = await Promise.all([
      ...names.map(async (role) => ({
        name: revealLine(role),
        holders: await views.json("acl_get_grantees", { role, ...page }, holdersSchema),
      })),
      views
        .json("acl_get_super_admins", page, holdersSchema)
        .then((holders) => ({ name: "Super admins", holders })),
    ]);
    const cut = roles.filter((role) => role.holders.length === MAX_HOLDERS);
    return {
      roles,
      notes: cut.map((role) => `Only the first ${MAX_HOLDERS} holders of ${role.name} are listed.`),
    };
  } catch (error) {
    if (!isContractFault(error)) throw error;
    return { notes: [`Its roles could not be read. ${error.message}`] };
  }
}

export async function readDelayedDetails(views: Views): Promise<Details> {
  const [delay, { roles = [], notes = [] }] = await Promise.all([
    views.json("up_get_delay_status", {}, delaySchema),
    readRoles(views),
  ]);
  const {
    staging_duration: current,
    new_staging_duration: next,
    new_staging_duration_timestamp: from,
  } = delay;
  const toMs = (ns: bigint): number => Number(ns / NS_PER_MS);
  if (current == null) notes.push("Its delay has never been set, so staged code can be deployed at once.");
  // Applying a new delay leaves these fields as they were.
  if (next != null && from != null && next !== current) {
    notes.push(
      `A change of the delay to ${formatDuration(toMs(next))} is staged, and can be applied from ${nsToDate(from).toUTCString()}.`,
    );
  }
  return { cooldownMs: toMs(current ?? 0n), roles, notes };
}

/** Borsh's optional byte vector: 0; or 1, a u32 length and the bytes. */
export async function readStagedCode(views: Views): Promise<Uint8Array | null> {
  const reply = await views.bytes("up_staged_code");
  if (reply.length === 1 && reply[0] === 0) return null;
  const length =
    reply.length >= 5 && reply[0] === 1
      ? new DataView(reply.buffer, reply.byteOffset).getUint32(1, true)
      : null;
  if (length !== reply.length - 5) throw badContractReply(views.accountId, "up_staged_code");
  return reply.slice(5);
}
