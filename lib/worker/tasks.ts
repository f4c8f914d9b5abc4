import { readCode, readStagedCode } from "@/lib/governance/code";
import type { Dao, DaoProposal } from "@/lib/governance/dao/model";
import { identifyCode } from "@/lib/governance/identify";
import type { GovernedContract } from "@/lib/governance/model";
import { createReader, type Reader } from "@/lib/governance/reader";
import type { RuntimeConfig } from "@/lib/near/runtime-config";
import { describeBinary, describeChanges } from "@/lib/review/describe-binary";
import type { ReviewRequest, TaskOptions } from "@/lib/review/model";
import { proveUpgradable } from "@/lib/review/prove-upgradable";
import { reviewUpgrade } from "@/lib/review/review-upgrade";
import { findDaoUpgrades } from "@/lib/review/routes/dao-upgrades";
import { readPendingUpgrades, readUpgradeMethods } from "@/lib/review/routes/read-routes";
import { rehearseSetup } from "@/lib/setup/rehearse";
import { inspectWasm } from "@/lib/wasm/inspect";
import type { CachedCode, TaskEvents } from "./protocol";

/** What the page has already downloaded. */
export interface ChainAccess {
  codes: CachedCode[];
}

interface OneBinary {
  code: Uint8Array;
  config?: RuntimeConfig;
}

async function withReader<T>(
  { codes }: ChainAccess,
  { client, onProgress, onCode }: TaskEvents,
  run: (reader: Reader, options: TaskOptions) => Promise<T>,
): Promise<T> {
  if (!client) throw new Error("A task that reads the chain was given no client.");
  const reader = createReader(client);
  for (const [key, code] of codes) reader.codes.set(key, Promise.resolve(code));
  const shared = new Set(reader.codes.keys());
  try {
    return await run(reader, { onProgress });
  } finally {
    for (const [key, download] of reader.codes) {
      const code = shared.has(key) ? null : await download.catch(() => null);
      if (code) onCode?.([key, code]);
    }
  }
}

async function downloadCode(reader: Reader, contract: GovernedContract): Promise<void> {
  const { accountId, account } = contract;
  if (account.checksum)
    await Promise.all([readCode(reader, accountId, account), readStagedCode(reader, contract)]);
}

/** Inputs and outputs are plain data, since they cross between threads. */
export const TASKS = {
  identify: ({ code }: OneBinary) => identifyCode(code),
  /** Runs none of the code. */
  check: ({ code, config }: OneBinary) => inspectWasm(code, config?.wasm_config.limit_config),
  inspect: ({ code, config }: OneBinary) => describeBinary(code, config),
  compare: (input: { before: Uint8Array; after: Uint8Array; config?: RuntimeConfig }) =>
    describeChanges(input.before, input.after, input.config),
  setup: rehearseSetup,
  download: (input: ChainAccess & { contract: GovernedContract }, events: TaskEvents) =>
    withReader(input, events, (reader) => downloadCode(reader, input.contract)),
  review: (input: ChainAccess & { request: ReviewRequest }, events: TaskEvents) =>
    withReader(input, events, (reader, options) => reviewUpgrade(reader, input.request, options)),
  methods: (input: ChainAccess & { contract: GovernedContract; callerIds: string[] }, events: TaskEvents) =>
    withReader(input, events, (reader, options) =>
      readUpgradeMethods(reader, input.contract, input.callerIds, options),
    ),
  pendingUpgrades: (input: ChainAccess & { contract: GovernedContract }, events: TaskEvents) =>
    withReader(input, events, (reader, options) => readPendingUpgrades(reader, input.contract, options)),
  daoUpgrades: (input: ChainAccess & { dao: Dao; proposals: DaoProposal[] }, events: TaskEvents) =>
    withReader(input, events, (reader, options) =>
      findDaoUpgrades(reader, input.dao, input.proposals, options),
    ),
  prove: (input: ChainAccess & { contract: GovernedContract }, events: TaskEvents) =>
    withReader(input, events, (reader, options) => proveUpgradable(reader, input.contract, options)),
};
