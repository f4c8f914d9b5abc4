import { useEffect } from "react";
import * as z from "zod/mini";
import { persistedStore } from "@/lib/browser/persisted-store";
import { describeAdapter } from "@/lib/governance/adapters";
import type { Summary } from "@/lib/governance/model";
import { useNetwork } from "@/lib/queries/reading/connection";
import { useStore } from "./use-store";

const sightingSchema = z.object({
  checksum: z.nullable(z.string().check(z.regex(/^[0-9a-f]{64}$/))),
  globalContract: z.nullable(z.string()),
});
type Sighting = z.infer<typeof sightingSchema>;

const sightings = persistedStore<Record<string, Sighting>>({
  key: "airlock:seen-code",
  version: 1,
  schema: z.record(z.string(), sightingSchema),
  empty: {},
});

function record(key: string, sighting: Sighting): void {
  sightings.set({ ...sightings.get(), [key]: sighting });
}

export interface CodeChange {
  before: Sighting;
  acknowledge(): void;
}

/**
 * For a watch-only contract, the code that this browser last saw, if that has changed. Governed contracts are
 * noted too, so that one whose governance disappears is noticed.
 */
export function useCodeChange({ accountId, account, adapter }: Summary): CodeChange | null {
  const key = `${useNetwork().listKey}/${accountId}`;
  const before = useStore(sightings)[key];
  const { checksum, globalContract } = account;
  const differs = before?.checksum !== checksum || before.globalContract !== globalContract;
  // An earlier release noted no checksum for a global contract, so its absence is no change.
  const isFirstHash =
    globalContract !== null && before?.globalContract === globalContract && before.checksum === null;
  const notice =
    differs && before && !isFirstHash && !describeAdapter(adapter).capabilities.propose ? before : null;
  // Only a new reading is noted. Two tabs with different readings would otherwise overwrite each other for ever.
  // biome-ignore lint/correctness/useExhaustiveDependencies: as above
  useEffect(() => {
    if (differs && !notice) record(key, { checksum, globalContract });
  }, [key, checksum, globalContract]);
  return notice && { before: notice, acknowledge: () => record(key, { checksum, globalContract }) };
}
