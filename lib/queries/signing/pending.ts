import * as z from "zod/mini";
import { persistedStore } from "@/lib/browser/persisted-store";
import { useNetwork } from "@/lib/queries/reading/connection";
import { useStore } from "@/lib/queries/stored/use-store";

const pendingSchema = z.object({
  id: z.string(),
  networkKey: z.string(),
  signerId: z.string(),
  title: z.string(),
  expectation: z.catchall(
    z.object({ contractId: z.string(), kind: z.string() }),
    z.nullable(z.union([z.string(), z.number(), z.boolean()])),
  ),
  /** Null until the wallet has answered. */
  hash: z.nullable(z.string()),
  /** Null while the outcome is unknown. */
  result: z.nullable(z.object({ succeeded: z.boolean(), message: z.string() })),
});
export type Pending = z.infer<typeof pendingSchema>;

/** Written before anything can be sent, so that a reload or another tab follows it rather than sending it again. */
export const pendingStore = persistedStore<Pending[]>({
  key: "airlock:pending",
  version: 1,
  schema: z.array(pendingSchema),
  empty: [],
});

export function changePending(id: string, changes: Partial<Pending>): void {
  pendingStore.set(pendingStore.get().map((entry) => (entry.id === id ? { ...entry, ...changes } : entry)));
}

export function removePending(id: string): void {
  pendingStore.set(pendingStore.get().filter((entry) => entry.id !== id));
}

/** Why nothing more may be signed for this account yet; null if it may. */
export function pendingObjection(networkKey: string, contractId: string): string | null {
  const open = pendingStore
    .get()
    .find(
      (entry) =>
        entry.networkKey === networkKey && entry.expectation.contractId === contractId && !entry.result,
    );
  return open
    ? `"${open.title}" was started earlier or in another tab, and its outcome is not known yet.`
    : null;
}

export function usePending(): Pending[] {
  const { key } = useNetwork();
  return useStore(pendingStore).filter((entry) => entry.networkKey === key);
}
