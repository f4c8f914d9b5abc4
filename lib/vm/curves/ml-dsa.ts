import { ml_dsa65 } from "@noble/post-quantum/ml-dsa.js";

export function verify(signature: Uint8Array, message: Uint8Array, key: Uint8Array): boolean {
  return ml_dsa65.verify(signature, message, key);
}
