import type { Adapter } from "./adapter";
import { airlock } from "./adapters/airlock";
import { nearPlugins } from "./adapters/near-plugins";
import { nearVersionist } from "./adapters/near-versionist";
import { watchOnly } from "./adapters/watch-only";
import type { AdapterId, Capabilities, InterfaceId } from "./model";

/** In the order of detection: the first that recognises a binary speaks to it. */
export const ADAPTERS: Adapter[] = [airlock, nearVersionist, ...nearPlugins, watchOnly];

export function getAdapter(id: AdapterId): Adapter {
  return ADAPTERS.find((adapter) => adapter.id === id) ?? watchOnly;
}

export interface AdapterDescription {
  interface: InterfaceId;
  label: string;
  /** Such as "0.4". Certain for a contract that was read whole; a list may only have been told the interface. */
  generation: string | null;
  capabilities: Capabilities;
  /** The exports that belong to the interface. Not every build has them all. */
  methods: string[];
  /** Where it keeps its data, unless a contract chose otherwise. */
  storagePrefixes: string[];
  stagedCodeKey: string | null;
  /** Code stays staged once it is deployed. */
  keepsStagedCode: boolean;
  /** What it lacks, as sentences. */
  gaps: string[];
}

const GAPS: [lacks: (can: Capabilities) => boolean, sentence: string][] = [
  [(can) => !can.history, "It keeps no history, so past upgrades cannot be listed."],
  [(can) => !can.proposerName, "It does not record who proposed the code."],
  [
    (can) => !can.stagedCode,
    "Its staged code cannot be read back, so the review needs your own build of it.",
  ],
  [
    (can) => !can.permissions,
    "It does not say who may sign. Anyone can try, and the contract refuses an account that may not.",
  ],
  [(can) => !can.approvals, "It collects no approvals: one signature deploys."],
  [
    (can) => can.reject === "cancel",
    "It has no way to reject. Whoever may stage code can cancel it, by staging nothing.",
  ],
  [
    (can) => can.initCall === "none",
    "It makes no call after the deploy, so state cannot be migrated in the same step.",
  ],
  [
    (can) => can.initCall === "at-deploy",
    "The migration call is chosen at deploy, so neither the checksum nor the delay covers it.",
  ],
  [
    (can) => !can.acceptNamesChecksum,
    "Its deploy call names no checksum: it deploys whatever is staged at that moment.",
  ],
];

export function describeAdapter(id: AdapterId): AdapterDescription {
  const { capabilities, caveats, label, generation = null, methods, storage, ...adapter } = getAdapter(id);
  const gaps = capabilities.propose
    ? GAPS.flatMap(([lacks, sentence]) => (lacks(capabilities) ? sentence : []))
    : [];
  return {
    interface: adapter.interface,
    label,
    generation,
    capabilities,
    methods,
    storagePrefixes: storage ? [storage.prefix] : [],
    stagedCodeKey: storage?.stagedCodeKey ?? null,
    keepsStagedCode: adapter.keepsStagedCode ?? false,
    gaps: [...gaps, ...caveats],
  };
}
