import { join } from "node:path";
import { expect } from "vitest";
import { buildInlineFixture } from "@/contract/toolchain/build-fixture";
import { packageRoot } from "@/contract/toolchain/package-root";
import { readContract } from "@/lib/governance/read-contract";
import { createReader } from "@/lib/governance/reader";
import type { PendingUpgrade } from "@/lib/governance/route";
import type { UpgradeMethod } from "@/lib/governance/routes/own-method";
import { concatBytes } from "@/lib/near/bytes";
import { viewAccount } from "@/lib/near/read";
import type { Outcome } from "@/lib/near/types";
import type { Review } from "@/lib/review/model";
import { reviewUpgrade } from "@/lib/review/review-upgrade";
import { readPendingUpgrades, readUpgradeMethods, routedSubject } from "@/lib/review/routes/read-routes";
import { type Driver, idOf, type Receiver } from "@/localnet/driver";
import type { Signer } from "@/localnet/key-file";

export function buildRouteFixture(
  name: "own-upgrade" | "multisig" | "mpc-votes" | "aurora",
): Promise<Uint8Array> {
  return buildInlineFixture(
    `export * from ${JSON.stringify(join(packageRoot(), `contract/fixtures/${name}.ts`))};`,
  );
}

/** The same program under another checksum, without a second build: it ends in an empty custom section. */
export function nextRelease(code: Uint8Array): Uint8Array {
  return concatBytes(code, Uint8Array.of(0, 2, 1, 0x32));
}

export async function deployWith(
  chain: Driver,
  name: string,
  code: Uint8Array,
  args: object,
  method = "init",
): Promise<Signer> {
  const account = await chain.createAccount(name);
  await chain.deploy(account, code, { method, args });
  return account;
}

export async function methodsOn(chain: Driver, account: Receiver): Promise<UpgradeMethod[]> {
  const reader = createReader(chain.client);
  return (await readUpgradeMethods(reader, await readContract(reader, idOf(account)))).methods;
}

export async function pendingOn(chain: Driver, account: Receiver): Promise<PendingUpgrade[]> {
  const reader = createReader(chain.client);
  return readPendingUpgrades(reader, await readContract(reader, idOf(account)));
}

export async function reviewPending(
  chain: Driver,
  pending: PendingUpgrade,
  ownBuild: Uint8Array | null = null,
): Promise<Review> {
  const reader = createReader(chain.client);
  const subject = await routedSubject(
    reader,
    await readContract(reader, pending.holderId),
    pending,
    ownBuild,
  );
  const contract = await readContract(reader, pending.accountId);
  return reviewUpgrade(reader, { contract, subject, signers: [], views: [] });
}

/** Holds what the chain did against what the rehearsal said that it would. */
export async function expectAsRehearsed(
  chain: Driver,
  account: Receiver,
  outcome: Outcome,
  { rehearsal, checksum }: Review,
): Promise<void> {
  if (rehearsal.status === "not-done") throw new Error(`No rehearsal was done: ${rehearsal.reason}`);
  const failed = rehearsal.status === "failed" ? rehearsal : null;
  expect(outcome.failure).toBe(failed?.failure ?? null);
  expect(outcome.value !== null).toBe(failed?.readsAsSuccess ?? true);
  expect((await viewAccount(chain.client, idOf(account))).checksum === checksum).toBe(!failed?.rolledBack);
  expect(Math.abs(Number(rehearsal.gasBurnt) / Number(outcome.gasBurnt) - 1)).toBeLessThan(0.02);
}
