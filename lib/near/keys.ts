import { ONE_NEAR } from "./units";

/** NEAR refuses to delete a gas key that holds more, or an account whose gas keys do between them. */
export const MAX_GAS_KEY_BURN = ONE_NEAR;

/**
 * Whether an action can name this key. A node lists an ML-DSA key only by its hash, as `ml-dsa-65-hash:…`, and
 * neither Airlock's signer nor a wallet module can encode any kind but these two.
 */
export function canName(publicKey: string): boolean {
  return /^(ed25519|secp256k1):/.test(publicKey);
}
