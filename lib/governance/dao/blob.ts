import * as z from "zod/mini";
import { remember } from "@/lib/governance/code";
import { type Reader, viewsOf } from "@/lib/governance/reader";
import { readRecord } from "@/lib/governance/routes/common";
import { fromHex, hexToBase58 } from "@/lib/near/bytes";
import { AirlockError, hasCode } from "@/lib/near/error";
import { viewBytes } from "@/lib/near/read";
import { isContractFault } from "@/lib/near/rpc-error";
import type { NearClient, ReadOptions } from "@/lib/near/types";
import { sha256Hex } from "@/lib/wasm/checksum";
import type { DaoProposal } from "./model";

export function hasBlob(
  client: NearClient,
  daoId: string,
  checksum: string,
  options: ReadOptions = {},
): Promise<boolean> {
  return viewsOf(client, daoId, options).json("has_blob", { hash: hexToBase58(checksum) }, z.boolean());
}

/** A DAO asks its parent account for new code of its own, whatever factory it names. */
export function factoryOf(daoId: string): string {
  return daoId.slice(daoId.indexOf(".") + 1);
}

/** A DAO that was deployed by hand has a parent that does not answer as a factory. */
export function noFactory(error: unknown): null {
  if (isContractFault(error) || hasCode(error, "UNKNOWN_ACCOUNT")) return null;
  throw error;
}

export function readFactoryCode(
  client: NearClient,
  daoId: string,
  checksum: string,
  options: ReadOptions = {},
): Promise<Uint8Array | null> {
  return viewBytes(client, factoryOf(daoId), "get_code", { code_hash: hexToBase58(checksum) }, options).catch(
    noFactory,
  );
}

/** The bytes that a proposal names, hashed here; null if it names none. Throws BLOB_MISSING or BLOB_MISMATCH. */
export async function readBlob(
  reader: Reader,
  daoId: string,
  { label, blobChecksum: checksum }: DaoProposal,
  { blockId }: ReadOptions = {},
): Promise<Uint8Array | null> {
  if (checksum === null) return null;
  const { client } = reader;
  const options = { blockId };
  return remember(reader, `${daoId} ${label} ${checksum}`, async () => {
    const ofItself = label === "upgrade_self";
    const bytes =
      (ofItself ? await readFactoryCode(client, daoId, checksum, options) : null) ??
      // No view gives a blob, but its hash is its key.
      (await readRecord({ client, accountId: daoId, height: 0, options }, fromHex(checksum)));
    if (!bytes) {
      const holders = ofItself ? `Neither ${daoId} nor ${factoryOf(daoId)} holds` : `${daoId} does not hold`;
      throw new AirlockError("BLOB_MISSING", `${holders} the blob ${checksum}.`, {
        hint: "It was never stored, or its uploader has removed it. It must be stored before the proposal can pass.",
      });
    }
    const found = await sha256Hex(bytes);
    if (found === checksum) return bytes;
    throw new AirlockError("BLOB_MISMATCH", `The blob that was read as ${checksum} hashes to ${found}.`, {
      hint: "Do not vote for it. Read it through another RPC node, and tell the other members.",
    });
  });
}
