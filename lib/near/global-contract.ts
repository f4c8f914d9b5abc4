import { fromHex, hexToBase58, utf8Encode } from "./bytes";

/**
 * Names code that is stored once for the whole network: by its SHA-256 in lower-case hex, which fixes it for
 * good, or by the account that publishes it, which can replace it under all its users.
 */
export type GlobalId = { checksum: string } | { publisherId: string };

/** Airlock rehearses these, and asks no one to sign them. */
export type GlobalAction =
  { type: "publish"; code: Uint8Array; by: "checksum" | "publisher" } | { type: "useGlobal"; id: GlobalId };

/** A key for maps. No account id holds a `#`. */
export function globalKey(id: GlobalId): string {
  return "checksum" in id ? `#${id.checksum}` : id.publisherId;
}

/** What a user of the code stores, and pays for, in its place. */
export function globalIdBytes(id: GlobalId): Uint8Array {
  return "checksum" in id ? fromHex(id.checksum) : utf8Encode(id.publisherId);
}

/** As a node's errors write it. */
export function globalIdView(id: GlobalId): { hash: string } | { account_id: string } {
  return "checksum" in id ? { hash: hexToBase58(id.checksum) } : { account_id: id.publisherId };
}

/** No node's config lists these. They have been the same since protocol 77. */
export const GLOBAL_FEES = {
  base: { send_sir: 184_765_750_000, send_not_sir: 184_765_750_000, execution: 184_765_750_000 },
  codeByte: { send_sir: 6_812_999, send_not_sir: 47_683_715, execution: 70_000_000 },
  idByte: { send_sir: 6_812_999, send_not_sir: 47_683_715, execution: 64_572_944 },
};

/** The yoctoNEAR that each publication burns, besides its gas. */
export function publicationCost(code: Uint8Array): bigint {
  return BigInt(code.length) * 10n ** 20n;
}
