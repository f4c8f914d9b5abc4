import { memoryStore } from "@/lib/browser/store";
import { useNetwork } from "@/lib/queries/reading/connection";
import { useStore } from "./use-store";

const drafts = memoryStore<Record<string, unknown>>({});

/** Like useState, but what was entered outlives a change of page, account or network, for as long as the tab. */
export function useDraft<T>(name: string, blank: T): [T, (value: T) => void] {
  const key = `${useNetwork().key} ${name}`;
  const value = useStore(drafts)[key] as T | undefined;
  return [value ?? blank, (next) => drafts.set({ ...drafts.get(), [key]: next })];
}
