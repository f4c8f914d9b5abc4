import { join } from "node:path";
import { expect } from "vitest";
import { buildInlineFixture } from "@/contract/toolchain/build-fixture";
import { packageRoot } from "@/contract/toolchain/package-root";
import type { InitCall } from "@/lib/governance/model";
import { planIntent } from "@/lib/governance/plan";
import { readContract } from "@/lib/governance/read-contract";
import { createReader, type Reader } from "@/lib/governance/reader";
import { jsonBytes } from "@/lib/near/json";
import { viewAccount } from "@/lib/near/read";
import type { Outcome } from "@/lib/near/types";
import { TGAS } from "@/lib/near/units";
import type { CallRequest } from "@/lib/review/behaviour/model";
import type { Level, Review, Subject, ViewRequest } from "@/lib/review/model";
import type { Rehearsal } from "@/lib/review/rehearsal/model";
import { reviewUpgrade } from "@/lib/review/review-upgrade";
import { open } from "@/localnet/demo/govern";
import { type Driver, idOf, type Receiver } from "@/localnet/driver";
import type { Signer } from "@/localnet/key-file";

export function initCall(method: string, args: object = {}, tgas = 50): InitCall {
  return { method, args: jsonBytes(args), gas: BigInt(tgas) * TGAS };
}

export function buildMigrations(): Promise<Uint8Array> {
  return buildInlineFixture(
    `export * from ${JSON.stringify(join(packageRoot(), "contract/fixtures/migrations.ts"))};`,
  );
}

export interface Asked extends Partial<Omit<Extract<Subject, { kind: "draft" }>, "kind">> {
  ownBuild?: Uint8Array;
  signers?: Receiver[];
  views?: ViewRequest[];
  calls?: CallRequest[];
  reader?: Reader;
}

/** Of a draft if `code` is given, and otherwise of the open proposal. */
export async function review(chain: Driver, account: Receiver, asked: Asked = {}): Promise<Review> {
  const { code, signers = [], views = [], calls, reader = createReader(chain.client), ...rest } = asked;
  const contract = await readContract(reader, idOf(account));
  const subject: Subject = code
    ? { kind: "draft", code, initCall: null, memo: "", leavesGovernance: false, ...rest }
    : { kind: "pending", proposal: open(contract.proposal), ...rest };
  return reviewUpgrade(reader, { contract, subject, signers: signers.map(idOf), views, calls });
}

export function findingsAt({ findings }: Review, level: Level): string[] {
  return findings.filter((finding) => finding.level === level).map(({ id }) => id);
}

export function rehearsalOf<Status extends Rehearsal["status"]>(
  { rehearsal }: Review,
  status: Status,
): Extract<Rehearsal, { status: Status }> {
  expect(rehearsal, "reason" in rehearsal ? rehearsal.reason : undefined).toMatchObject({ status });
  return rehearsal as Extract<Rehearsal, { status: Status }>;
}

/** Waits out the cooldown, accepts with the suggested gas, and holds the outcome against each rehearsal's. */
export async function expectRealAccept(
  chain: Driver,
  owner: Signer,
  account: Receiver,
  reviews: Review[],
  atDeploy: InitCall | null = null,
  gasTolerance = 0.02,
): Promise<Outcome> {
  const contract = await readContract(createReader(chain.client), idOf(account));
  const proposal = open(contract.proposal);
  const waitSeconds = Number((proposal.readyAtNs - contract.nowNs) / 10n ** 9n) + 2;
  if (waitSeconds > 0) await chain.fastForward(waitSeconds);
  const intent = {
    kind: "accept",
    proposal,
    initCall: atDeploy,
    gas: reviews[0]?.suggestedGas ?? undefined,
  } as const;
  const outcome = await chain.send(
    owner,
    account,
    planIntent(contract, intent, owner.accountId).transaction.actions,
  );
  const after = await viewAccount(chain.client, idOf(account));

  for (const { rehearsal } of reviews) {
    if (rehearsal.status === "not-done") throw new Error(`No rehearsal was done: ${rehearsal.reason}`);
    expect(outcome.failure).toBe(rehearsal.status === "failed" ? rehearsal.failure : null);
    expect(after.checksum === proposal.checksum).toBe(
      rehearsal.status === "succeeded" || !rehearsal.rolledBack,
    );
    expect(Math.abs(Number(rehearsal.gasBurnt) / Number(outcome.gasBurnt) - 1)).toBeLessThan(gasTolerance);
    expect(rehearsal.logs).toHaveLength(outcome.receipts.flatMap(({ logs }) => logs).length);
    if (rehearsal.status === "succeeded")
      expect(rehearsal.effects.storageBytesAfter).toBe(after.storageBytes);
  }
  return outcome;
}
