import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, expect, test } from "vitest";
import { sampleEntry, sampleHistory } from "@/test/sample-history";
import { openState } from "./state";
import { findAlerts } from "./status-alerts";

const folder = mkdtempSync(path.join(tmpdir(), "airlock-alerts-"));
afterAll(() => rmSync(folder, { recursive: true }));

test("a state file of version 1 still silences what it has seen, and a newer one is refused", async () => {
  const [live, pending] = ["ab".repeat(32), "cd".repeat(32)];
  const seen = { code: live, pending, ballots: [`0/${pending}/1772962200000000000`], historyLength: 0 };
  const file = path.join(folder, "seen.json");
  const save = (version: number) =>
    writeFileSync(
      file,
      JSON.stringify({ format: "airlock-alert-state", version, contracts: { "mainnet/app.near": seen } }),
    );
  const contract = {
    ...sampleHistory("app.near", []).contract,
    account: { checksum: live, globalContract: null, blockHeight: 1 },
    proposal: sampleEntry(0, { checksum: pending }),
    policyChange: null,
    lastDeployedChecksum: live,
  };

  save(1);
  expect(findAlerts({ contract }, undefined, null)).toMatchObject([{ code: "NEW_PROPOSAL" }]);
  expect(findAlerts({ contract }, (await openState(file)).contracts["mainnet/app.near"], null)).toEqual([]);
  save(2);
  await expect(openState(file)).rejects.toThrow("has version 2");
});
