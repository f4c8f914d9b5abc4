import type { Intent, Proposal, Summary } from "@/lib/governance/model";
import { planIntent } from "@/lib/governance/plan";
import { readSummary } from "@/lib/governance/read-contract";
import { createReader, type Reader } from "@/lib/governance/reader";
import { AirlockError } from "@/lib/near/error";
import type { NearClient, Outcome } from "@/lib/near/types";
import { type Driver, idOf, type Receiver, succeeded } from "../driver";
import type { Signer } from "../key-file";

const readers = new WeakMap<NearClient, Reader>();

export function readerOf({ client }: Driver): Reader {
  const reader = readers.get(client) ?? createReader(client);
  readers.set(client, reader);
  return reader;
}

/** Does what the dashboard would for an intent, on a contract of any interface. Throws if it fails. */
export async function govern(
  driver: Driver,
  signer: Signer,
  contract: Receiver,
  intent: (summary: Summary) => Intent,
): Promise<Outcome> {
  const summary = await readSummary(readerOf(driver), idOf(contract), { viewer: signer.accountId });
  const { receiverId, actions } = planIntent(summary, intent(summary), signer.accountId).transaction;
  return succeeded(await driver.send(signer, receiverId, actions));
}

export function open<T>(ballot: T | null): T {
  if (!ballot) throw new AirlockError("NO_PROPOSAL", "The contract has no open proposal.");
  return ballot;
}

export function propose(
  driver: Driver,
  signer: Signer,
  contract: Receiver,
  code: Uint8Array,
  options: Partial<Pick<Proposal, "initCall" | "leavesGovernance">> & { memo?: string } = {},
): Promise<Outcome> {
  return govern(driver, signer, contract, () => ({
    kind: "propose",
    code,
    initCall: null,
    memo: "",
    leavesGovernance: false,
    ...options,
  }));
}

export function vote(
  driver: Driver,
  signer: Signer,
  contract: Receiver,
  kind: "approve" | "accept" | "reject",
  reason = "",
): Promise<Outcome> {
  return govern(driver, signer, contract, ({ proposal }) => ({ kind, proposal: open(proposal), reason }));
}
