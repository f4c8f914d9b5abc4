import * as z from "zod/mini";
import { base58HashSchema, converted, countSchema } from "@/lib/near/schema";
import { decodePublicKey, encodePublicKey } from "@/lib/vm/public-key";
import type { Chain } from "../chain/chain";
import type { ChainBlock } from "../chain/history";
import { handlerError, type RpcError } from "./errors";

/** A node takes it with or without its padding, and with nothing else in it. */
export const strictBase64Schema = converted(z.string(), (text): Uint8Array => {
  const bytes = Buffer.from(text, "base64");
  const padded = bytes.toString("base64");
  if (padded !== text && padded.replace(/=?=$/, "") !== text) throw new RangeError();
  // A copy, since a small Buffer would keep all of Node's shared pool alive.
  return new Uint8Array(bytes);
});

export const hashSchema = z.string().check(z.refine((text) => z.safeParse(base58HashSchema, text).success));

export const publicKeySchema = converted(z.string(), (text) => {
  const publicKey = decodePublicKey(encodePublicKey(text.includes(":") ? text : `ed25519:${text}`));
  if (!publicKey) throw new RangeError();
  return publicKey;
});

export const blockIdSchema = z.union([countSchema, hashSchema]);

export const blockReferenceSchema = z.union([
  z.object({ block_id: blockIdSchema }),
  z.object({ finality: z.enum(["optimistic", "near-final", "final"]) }),
  z.object({ sync_checkpoint: z.enum(["genesis", "earliest_available"]) }),
]);

export type BlockReference = z.infer<typeof blockReferenceSchema>;

function unknownBlock(chain: Chain, id: number | string, info: object): RpcError {
  const skipped = typeof id === "number" && id < chain.head().height;
  const what = typeof id === "number" ? `BLOCK HEIGHT: ${id}` : `BLOCK: ${id}`;
  return handlerError(
    "UNKNOWN_BLOCK",
    info,
    `DB Not Found Error: ${what} \n Cause: Unknown`,
    skipped ? 422 : 200,
  );
}

/** `info` is what the method adds to the error for a block that the chain does not have. */
export function findBlock(chain: Chain, reference: BlockReference, info: object = {}): ChainBlock {
  if ("finality" in reference) {
    const head = chain.head();
    if (reference.finality === "optimistic") return head;
    return reference.finality === "final" ? chain.final() : chain.history.upTo(head.height - 1);
  }
  if ("sync_checkpoint" in reference && reference.sync_checkpoint !== "genesis")
    return chain.history.earliest();
  const id = "block_id" in reference ? reference.block_id : chain.genesis.height;
  const block = chain.history.block(id);
  if (!block) throw unknownBlock(chain, id, info);
  return block;
}
