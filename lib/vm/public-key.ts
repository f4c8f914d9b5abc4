import { fromBase58, toBase58 } from "@/lib/near/bytes";

const CURVES = [
  { name: "ed25519", length: 32 },
  { name: "secp256k1", length: 64 },
];

/** A key as contracts and storage hold it: a byte for the curve, then the key. */
export function encodePublicKey(publicKey: string): Uint8Array {
  const [name, data = ""] = publicKey.split(":");
  return Uint8Array.of(
    CURVES.findIndex((curve) => curve.name === name),
    ...fromBase58(data),
  );
}

export function decodePublicKey(bytes: Uint8Array): string | null {
  const curve = CURVES[bytes[0] ?? -1];
  return curve?.length === bytes.length - 1 ? `${curve.name}:${toBase58(bytes.subarray(1))}` : null;
}
