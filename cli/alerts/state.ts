import { existsSync } from "node:fs";
import * as z from "zod/mini";
import { asciiJson, requireVersion } from "@/lib/audit/json-file";
import { AirlockError, hasCode } from "@/lib/near/error";
import { decodeText } from "@/lib/wasm/decode-text";
import { readBytes, writeText } from "../files";
import { noticeSchema } from "./notice";

const STATE_FORMAT = { format: "airlock-alert-state", version: 1 } as const;
/** Node holds no longer string. */
const MAX_STATE_BYTES = 500_000_000;

const texts = z.array(z.string());
const keysSchema = z.object({ full: texts, limited: z.number(), limitedDigest: z.string() });
export type Keys = z.infer<typeof keysSchema>;

const routedSchema = z.object({
  holderId: z.string(),
  id: z.string(),
  title: z.string(),
  accountId: z.string(),
  checksum: z.nullable(z.string()),
});
/** An upgrade that a DAO, a multisig or another route holds, for this account or another. */
export type Routed = z.infer<typeof routedSchema>;

// The optional fields came later. Where one is missing, its first sighting is no change.
const seenSchema = z.object({
  code: z.nullable(z.string()),
  pending: z.nullable(z.string()),
  ballots: texts,
  historyLength: z.nullable(z.number()),
  blockHeight: z.optional(z.number()),
  /** Who could replace the code, for a user of a global contract. */
  publisher: z.optional(z.nullable(z.string())),
  /** Null where there are too many to list. */
  keys: z.optional(z.nullable(keysSchema)),
  /** Each part of the policy, in words. */
  rules: z.optional(z.record(z.string(), z.string())),
  routed: z.optional(z.array(routedSchema)),
  /** The marks whose reminder, or expiry, has been told. */
  reminded: z.optional(texts),
  expired: z.optional(texts),
});
/** What an earlier run saw of a contract. */
export type Seen = z.infer<typeof seenSchema>;

const stateSchema = z.object({
  /** By `CHAIN/ACCOUNT`. */
  contracts: z.record(z.string(), seenSchema),
  /** Notices that some receiver has yet to take, oldest first. */
  outbox: z._default(z.array(z.object({ notice: noticeSchema, deliveredTo: texts })), () => []),
  /** What cannot be read at present: a contract by its name above, or "node". */
  outages: z._default(z.record(z.string(), z.object({ sinceMs: z.number(), told: z.boolean() })), () => ({})),
});
export type AlertState = z.infer<typeof stateSchema>;

/** A file that is something else is refused, so that it is never overwritten. */
export async function openState(file: string): Promise<AlertState> {
  const bytes = existsSync(file)
    ? await readBytes(file, (size) => {
        if (size > MAX_STATE_BYTES) throw invalid(file);
      })
    : new Uint8Array();
  const text = decodeText(bytes);
  if (text.trim() === "") return { contracts: {}, outbox: [], outages: {} };
  try {
    const json: unknown = JSON.parse(text);
    requireVersion(json, STATE_FORMAT);
    z.parse(z.object({ format: z.literal(STATE_FORMAT.format) }), json);
    return z.parse(stateSchema, json);
  } catch (error) {
    throw hasCode(error, "NEWER_FORMAT") ? error : invalid(file);
  }
}

function invalid(file: string): AirlockError {
  return new AirlockError("INVALID_STATE_FILE", `${file} is not a state file of airlock status or watch.`, {
    hint: "Name another file, or delete this one to start again.",
  });
}

export function saveState(file: string, state: AlertState): Promise<void> {
  return writeText(file, asciiJson({ ...STATE_FORMAT, ...state }));
}
