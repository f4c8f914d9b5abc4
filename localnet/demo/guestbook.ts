import { type Example, loadExample } from "@/contract/toolchain/examples";
import { policyToJson } from "@/lib/governance/adapters/airlock-shapes";
import type { Policy } from "@/lib/governance/model";
import { DAY_MS, TGAS } from "@/lib/near/units";
import { callAction, type Driver, idOf, type Receiver, succeeded } from "../driver";
import type { Signer } from "../key-file";

const MESSAGE_GAS = 30n * TGAS;
const MESSAGES_PER_BATCH = 30;

export const MIGRATE = { method: "migrate", args: new TextEncoder().encode("{}"), gas: 50n * TGAS };

export interface GuestbookOptions {
  name?: string;
  example?: Example;
  /** By default a week's cooldown, and one owner decides. */
  policy: { maintainers: Receiver[]; owners: Receiver[] } & Partial<Omit<Policy, "maintainers" | "owners">>;
  /** Signed by the chain's root account. */
  messages?: string[];
  balance?: bigint;
  /** It keeps the full-access key that deployed it unless this is set. */
  removeKey?: boolean;
}

export function completePolicy({ maintainers, owners, ...rest }: GuestbookOptions["policy"]): Policy {
  const defaults = {
    cooldownMs: 7 * DAY_MS,
    threshold: 1,
    rejectionsNeeded: 1,
    expiryMs: null,
    requireOneYocto: true,
  };
  return { ...defaults, ...rest, maintainers: maintainers.map(idOf), owners: owners.map(idOf) };
}

/** A guest book under governance, on a new account. */
export async function deployGuestbook<Account extends Signer>(
  driver: Omit<Driver, "createAccount"> & {
    createAccount(name: string, options: { balance?: bigint }): Promise<Account>;
  },
  {
    name = "guestbook",
    example = "guestbook-v1",
    policy,
    messages = [],
    balance,
    removeKey,
  }: GuestbookOptions,
): Promise<Account> {
  const account = await driver.createAccount(name, { balance });
  const args = { policy: policyToJson(completePolicy(policy)) };
  await driver.deploy(account, await loadExample(example), { method: "init", args });
  if (messages.length > 0) {
    const calls = messages.map((text) => callAction("add_message", { text }, { gas: MESSAGE_GAS }));
    for (let start = 0; start < calls.length; start += MESSAGES_PER_BATCH) {
      succeeded(await driver.send(driver.root, account, calls.slice(start, start + MESSAGES_PER_BATCH)));
    }
  }
  if (removeKey)
    succeeded(await driver.send(account, account, [{ type: "deleteKey", publicKey: account.key.publicKey }]));
  return account;
}
