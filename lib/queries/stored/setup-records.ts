import * as z from "zod/mini";
import { persistedStore } from "@/lib/browser/persisted-store";
import { accountIdSchema } from "@/lib/near/schema";
import { useNetwork } from "@/lib/queries/reading/connection";
import { useStore } from "./use-store";

const text = z.string();

const recordSchema = z.object({
  listKey: z.string(),
  accountId: accountIdSchema,
  /** It has full access to an account that has no contract yet, and the deploy deletes it. */
  key: z.object({ publicKey: text, secretKey: text }),
  /** What was typed, so that only the file must be brought again. */
  form: z.object({
    maintainers: text,
    owners: text,
    cooldown: text,
    threshold: text,
    rejectionsNeeded: text,
    expiry: text,
    requireOneYocto: z.boolean(),
    method: text,
    /** Null while they follow the policy's fields. */
    args: z.nullable(text),
  }),
});
export type SetupRecord = z.infer<typeof recordSchema>;

const records = persistedStore<SetupRecord[]>({
  key: "airlock:setups",
  version: 1,
  schema: z.array(recordSchema),
  empty: [],
});

export interface SetupRecords {
  all: SetupRecord[];
  find(accountId: string | null): SetupRecord | undefined;
  /** Call it before anything is signed: a closed tab then loses nothing. */
  save(record: Omit<SetupRecord, "listKey">): void;
  forget(accountId: string): void;
}

/** The set-ups that this browser began on this network and has not seen finished. */
export function useSetupRecords(): SetupRecords {
  const { listKey } = useNetwork();
  const all = useStore(records).filter((record) => record.listKey === listKey);
  const others = (accountId: string): SetupRecord[] =>
    records.get().filter((record) => record.listKey !== listKey || record.accountId !== accountId);
  return {
    all,
    find: (accountId) => all.find((record) => record.accountId === accountId),
    save: (record) => records.set([...others(record.accountId), { ...record, listKey }]),
    forget: (accountId) => records.set(others(accountId)),
  };
}
