import type { Action as NearAction } from "@near-js/transactions";
import { toBase64 } from "@/lib/near/bytes";
import { field } from "@/lib/near/field";
import { findAccessKey } from "@/lib/near/find-account";
import { viewAccessKeyPage } from "@/lib/near/read";
import type { NearClient } from "@/lib/near/types";

/**
 * Meteor's module parses arguments that are JSON and writes them anew, which rounds large numbers and drops spaces.
 * It passes a string on untouched, and Meteor's library reads a string as base64.
 */
export function withOpaqueArguments(action: NearAction): NearAction {
  const { functionCall } = action;
  if (!functionCall) return action;
  const args = toBase64(functionCall.args) as unknown as Uint8Array;
  return { ...action, functionCall: { ...functionCall, args } };
}

/** The key that Meteor named first at sign-in. The one that its module reports is made up in the page. */
export function meteorKey(): string | undefined {
  const named = field(
    JSON.parse(localStorage.getItem("default_meteor_wallet_auth_key") ?? "null"),
    "allKeys",
    "0",
  );
  return typeof named === "string" ? named : undefined;
}

/** The module picks a key from the account's whole list, which a node refuses when it is long. This stands in for it. */
export async function keyListReply(client: NearClient, accountId: string): Promise<unknown> {
  const named = meteorKey();
  const own = named ? await findAccessKey(client, accountId, named) : null;
  const keys = own?.permission === "full" ? [own] : (await viewAccessKeyPage(client, accountId)).keys;
  return {
    keys: keys
      .filter(
        (key) =>
          key.permission === "full" && key.publicKey.startsWith("ed25519:") && key.gasBalance === undefined,
      )
      .map(({ publicKey, nonce }) => ({
        public_key: publicKey,
        access_key: { nonce: String(nonce), permission: "FullAccess" },
      })),
  };
}
