import { afterAll, expect } from "vitest";
import { loadExample } from "@/contract/toolchain/examples";
import type { Outcome } from "@/lib/near/types";
import { startChain } from "@/test/chain";
import { createTeam, deployGoverned, type Governed, type Json } from "./governed";

/** A chain for one test file, with the guest books and an account for each role. */
export async function startBed() {
  const v1 = await loadExample("guestbook-v1");
  const v2 = await loadExample("guestbook-v2");
  const v3 = await loadExample("guestbook-v3");
  const chain = await startChain();
  afterAll(() => chain.stop());
  const team = await createTeam(chain);
  const govern = (policy?: object, code = v1) => deployGoverned(chain, team, code, { policy });
  return { chain, team, govern, v1, v2, v3, ...team };
}

/** The code of a refusal that also has a sentence; otherwise whatever the failure says. */
export function errorCode(outcome: Outcome): string | null {
  return /^(ERR_[A-Z0-9_]+): \S.*\.$/.exec(outcome.failure ?? "")?.[1] ?? outcome.failure;
}

/** The call fails with this code, and leaves the contract's storage and code as they were. */
export async function expectRefusal(book: Governed, code: string, ...call: Parameters<Governed["call"]>) {
  const snapshot = async () => {
    const records = Object.entries(await book.storage()).map(([key, value]) => [
      key,
      value.toString("latin1"),
    ]);
    return [await book.checksum(), records];
  };
  const before = await snapshot();
  const outcome = await book.call(...call);
  expect(errorCode(outcome)).toBe(code);
  expect(await snapshot()).toEqual(before);
  return outcome;
}

/** The events of the receipts that succeeded. */
export function eventsOf(outcome: Outcome): Json[] {
  return outcome.receipts
    .flatMap((receipt) => (receipt.failure ? [] : receipt.logs))
    .map((log) => JSON.parse(log.replace(/^EVENT_JSON:/, "")));
}

export function eventNames(outcome: Outcome): string[] {
  return eventsOf(outcome).map(({ event }) => event);
}
