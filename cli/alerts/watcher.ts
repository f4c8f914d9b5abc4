import type { Reader } from "@/lib/governance/reader";
import { AirlockError, toProblem } from "@/lib/near/error";
import { NETWORKS } from "@/lib/near/networks";
import { withPriority } from "@/lib/near/priority";
import { getBlock, getChainId } from "@/lib/near/read";
import type { NearClient } from "@/lib/near/types";
import { formatDuration, nsToDate } from "@/lib/near/units";
import { tell } from "../terminal";
import { findChanges } from "./find-changes";
import { findDeadlines, findProposals } from "./find-proposals";
import { look, readRunning } from "./look";
import { type Alert, type Notice, toNotice } from "./notice";
import type { Outbox } from "./outbox";
import { notReviewed, reviewVerdict } from "./review-verdict";
import { remember } from "./sighting";
import type { AlertState } from "./state";

export interface WatcherOptions {
  reader: Reader;
  /** Where it is known without asking a node, which may be down from the start. */
  chainId?: string;
  /** Asked once the chain is known. */
  accounts(network: string): string[];
  state: AlertState;
  save(): Promise<void>;
  outbox: Outbox;
  remindMs: number;
  unreadableAfterMs: number;
  link(network: string, accountId: string, alert: Alert): string;
  /** Told of each notice before it is posted. */
  onNotice(notice: Notice): void;
}

const NODE = "node";
const RECOUNT_ROUNDS = 100;
/** How long one block serves for the contracts of a round. */
const BLOCK_LIFE_MS = 15_000;
/** A public network makes a block a second, so a node whose last one is older than this has stopped. */
const STALLED_MS = 600_000;

/** Answers every request for the latest block with one reply, until that is old or forgotten. */
function shareBlock(client: NearClient): NearClient & { forget(): void } {
  let shared: { reply: unknown; untilMs: number } | null = null;
  return {
    forget: () => (shared = null),
    async request(method, params, options) {
      if (method !== "block") return client.request(method, params, options);
      if (!shared || performance.now() > shared.untilMs)
        shared = {
          reply: await client.request(method, params, options),
          untilMs: performance.now() + BLOCK_LIFE_MS,
        };
      return shared.reply;
    },
  };
}

/** Gives a function that looks at every contract once and posts what is new. That says whether all could be read. */
export function createWatcher(options: WatcherOptions): () => Promise<boolean> {
  const { state, save, outbox } = options;
  // Polling takes at most half of a node's allowance, which leaves the rest for reviews.
  const client = shareBlock(withPriority(options.reader.client, "list"));
  const reader = { ...options.reader, client };
  let rounds = 0;
  let network = options.chainId ?? null;
  /** In the order of their turns. A round that a node cuts short must not starve the end of the list. */
  let accounts: string[] | null = null;

  function queue(accountId: string | null, alert: Alert): Notice {
    const link = network && accountId && options.link(network, accountId, alert);
    const notice = toNotice(alert, { network, accountId, link });
    state.outbox.push({ notice, deliveredTo: [] });
    return notice;
  }

  async function publish(notices: Notice[]): Promise<void> {
    if (notices.length === 0) return;
    await save();
    for (const notice of notices) options.onNotice(notice);
    await outbox.deliver();
  }

  /** Notes that a contract, or with null the node, could or could not be read. */
  async function report(accountId: string | null, failure?: { error: unknown }): Promise<boolean> {
    const [key, name] = accountId ? [`${network}/${accountId}`, accountId] : [NODE, "The chain"];
    const outage = state.outages[key] ?? { sinceMs: Date.now(), told: false };
    if (!failure) {
      delete state.outages[key];
      if (outage.told)
        await publish([queue(accountId, { code: "READABLE", message: `${name} can be read again.` })]);
      return true;
    }
    const { message: cause } = toProblem(failure.error);
    tell([{ text: `${name} could not be read. ${cause}`, style: "yellow" }]);
    state.outages[key] = outage;
    const forMs = Math.max(0, Date.now() - outage.sinceMs);
    if (outage.told || forMs < options.unreadableAfterMs) return false;
    outage.told = true;
    const message = `${name} has been unreadable for ${formatDuration(forMs)}, so a proposal could go unseen. ${cause}`;
    await publish([queue(accountId, { code: "UNREADABLE", message })]);
    return false;
  }

  async function checkNode(): Promise<boolean> {
    try {
      client.forget();
      network ??= await getChainId(client);
      const ageMs = Date.now() - nsToDate((await getBlock(client)).timestampNs).getTime();
      if (Object.hasOwn(NETWORKS, network) && ageMs > STALLED_MS)
        throw new AirlockError(
          "NODE_LAGGING",
          `By this computer's clock, the node's last block is ${formatDuration(ageMs)} old.`,
        );
    } catch (error) {
      return report(null, { error });
    }
    return report(null);
  }

  /** Code that breaks the contract's views, or the account's deletion, must not pass for a mere failure to read. */
  async function checkCodeAlone(accountId: string): Promise<void> {
    const before = state.contracts[`${network}/${accountId}`];
    if (!before) return;
    const block = await getBlock(client).catch(() => null);
    if (!block || block.height < (before.blockHeight ?? Number.POSITIVE_INFINITY)) return;
    const code = await readRunning(reader, accountId, block.hash).catch(() => before.code);
    if (code === before.code) return;
    const now = code ? `runs ${code}, whose views fail` : "has been deleted";
    before.code = code;
    await publish([
      queue(accountId, { code: "CODE_CHANGED", message: `${accountId} ${now}.`, checksum: code }),
    ]);
  }

  async function checkContract(accountId: string): Promise<boolean> {
    const key = `${network}/${accountId}`;
    const before = state.contracts[key];
    const sighting = await look(reader, accountId, before, rounds % RECOUNT_ROUNDS === 0).catch(
      (error: unknown) => ({ error }),
    );
    if ("error" in sighting) {
      // Unless the node answers, the fault is not this contract's.
      if (!(await checkNode())) return false;
      await checkCodeAlone(accountId);
      return report(accountId, sighting);
    }
    const now = remember(sighting, before);
    if (before && before.code !== now.code)
      sighting.heldElsewhere = Object.values(state.contracts).flatMap(({ routed = [] }) => routed);
    // The account's own turn may come when this one no longer lists what it deployed there.
    for (const { accountId: other, checksum } of before?.routed ?? []) {
      const seen = other !== accountId && state.contracts[`${network}/${other}`];
      if (seen && checksum && sighting.running?.[other] === checksum) seen.pending = checksum;
    }
    const alerts: ReturnType<typeof findProposals> = [
      ...findChanges(sighting, before, now),
      ...findProposals(sighting, before, now),
      ...findDeadlines(sighting, before, now, options.remindMs),
    ];
    state.contracts[key] = now;
    const queued = alerts.map((alert) => ({ subject: alert.subject, notice: queue(accountId, alert) }));
    for (const { subject, notice } of queued)
      if (subject) notice.verdict = notReviewed("The watcher stopped during it.");
    for (const { subject, notice } of queued) {
      if (!subject) continue;
      // On disk first: if the proposed code brings the review down, the next run still posts its alert.
      await save();
      notice.verdict = await reviewVerdict(options.reader, sighting.contract, subject);
    }
    await publish(queued.map(({ notice }) => notice));
    return report(accountId, sighting.gap);
  }

  return async () => {
    await outbox.deliver();
    let allRead = await checkNode();
    if (network) accounts ??= options.accounts(network);
    for (const accountId of [...(accounts ?? [])]) {
      if (state.outages[NODE]) break;
      accounts?.push(...accounts.splice(0, 1));
      allRead = (await checkContract(accountId)) && allRead;
      await outbox.deliver();
    }
    rounds++;
    await save();
    return allRead;
  };
}
