import { once } from "node:events";
import { holdState } from "@/cli/alerts/hold-state";
import { type Alert, type Notice, noticeLines } from "@/cli/alerts/notice";
import { openOutbox } from "@/cli/alerts/outbox";
import { type Format, type Receiver, toReceiver } from "@/cli/alerts/receiver";
import { openState, saveState } from "@/cli/alerts/state";
import { createWatcher } from "@/cli/alerts/watcher";
import { parseAccountId } from "@/lib/near/account-id";
import { AirlockError } from "@/lib/near/error";
import { NETWORKS } from "@/lib/near/networks";
import { sleep } from "@/lib/near/sleep";
import { httpUrl } from "@/lib/near/text";
import { formatCount, parseDuration } from "@/lib/near/units";
import { connect, type NetworkOptions } from "../connect";
import { EXIT, type ExitCode } from "../exit-codes";
import { noContracts, readListFile } from "../list-file";
import { print, printFile, tell } from "../terminal";

export interface WatchOptions extends NetworkOptions {
  list?: string;
  state: string;
  once?: boolean;
  interval: string;
  rate?: number;
  notify?: string[];
  format?: Format;
  dashboard?: string;
  remind: string;
  unreadableAfter: string;
}

const PUBLIC_RATE = 60;
/** Where `airlock serve` and `airlock demo` put it. */
const LOCAL_DASHBOARD = "http://localhost:3000/";
const RETRY_TICK_MS = 1000;

function usage(message: string, hint: string): AirlockError {
  return new AirlockError("USAGE", message, { hint });
}

function readReceivers({ notify, format }: WatchOptions): Receiver[] {
  const addresses = notify ?? process.env.AIRLOCK_NOTIFY?.trim().split(/\s+/) ?? [];
  // A job whose secret is missing gets an empty one, and must not pass for one that alerts.
  return [...new Set(addresses)].map((address, at) => toReceiver(address.trim(), at + 1, format));
}

async function readAccounts(named: string[], { list }: WatchOptions): Promise<(network: string) => string[]> {
  if (named.some((name) => name.includes("/")))
    throw usage("An address was given in place of an account.", "Put --notify before each address.");
  if (named.length === 0 && list === undefined) throw noContracts(list);
  const accountIds = named.map(parseAccountId);
  const listedOn = list === undefined ? null : await readListFile(list);
  return (network) => {
    const contracts = listedOn?.(network) ?? [];
    const listed = contracts.flatMap(({ accountId, dao }) => (dao ? [accountId, dao] : accountId));
    const all = [...new Set([...accountIds, ...listed])];
    if (all.length === 0) throw noContracts(list);
    tell([`Watching ${formatCount(all.length, "contract")} on ${network}.`]);
    return all;
  };
}

/** To the dashboard where its address is known, and otherwise to the network's explorer. */
function linker({ dashboard }: WatchOptions): (network: string, accountId: string, alert: Alert) => string {
  const base = httpUrl(dashboard?.replace(/\/?$/, "/") ?? LOCAL_DASHBOARD);
  if (!base) throw usage("--dashboard is not a web address.", "Give the whole address, from https:// on.");
  return (chainId, accountId, { proposalId = null }) => {
    const preset = Object.values(NETWORKS).find((each) => each.chainId === chainId);
    if (preset && dashboard === undefined) return `${preset.explorerUrl}/address/${accountId}`;
    const page =
      proposalId === null ? `contract/?id=${accountId}` : `proposal/?id=${accountId}&n=${proposalId}`;
    return new URL(`${page}&network=${preset ? chainId : "local"}`, base).href;
  };
}

function show(notice: Notice, { json }: WatchOptions): void {
  if (json) printFile(`${JSON.stringify(notice)}\n`);
  else
    print(
      [...noticeLines(notice), notice.link].map(
        (line, at) => line && (at ? `  ${line}` : `${notice.at} ${line}`),
      ),
    );
}

export async function watch(named: string[], options: WatchOptions): Promise<ExitCode> {
  const receivers = readReceivers(options);
  const accounts = await readAccounts(named, options);
  const intervalMs = parseDuration(options.interval);
  if (intervalMs === 0 || options.rate === 0)
    throw usage("--interval and --rate must be above zero.", "Leave them out for the defaults.");
  const settings = {
    reader: connect(options, { requestsPerMinute: options.rate ?? (options.rpc ? undefined : PUBLIC_RATE) }),
    chainId: options.chainId ?? (options.network && NETWORKS[options.network].chainId),
    accounts,
    remindMs: parseDuration(options.remind),
    unreadableAfterMs: parseDuration(options.unreadableAfter),
    link: linker(options),
    onNotice: (notice: Notice) => show(notice, options),
  };
  if (receivers.length === 0) tell(["There is no --notify or AIRLOCK_NOTIFY, so alerts are only printed."]);

  return holdState(options.state, async () => {
    const state = await openState(options.state);
    let saving = Promise.resolve();
    const save = (): Promise<void> => (saving = saving.then(() => saveState(options.state, state)));
    const outbox = openOutbox(state, receivers, save);
    const round = createWatcher({ ...settings, state, save, outbox });

    async function run(): Promise<ExitCode> {
      for (;;) {
        const nextMs = performance.now() + intervalMs;
        const allRead = await round();
        if (options.once) return outbox.isWaiting() ? EXIT.undelivered : allRead ? EXIT.ok : EXIT.unreadable;
        while (performance.now() < nextMs) {
          await sleep(Math.min(nextMs - performance.now(), RETRY_TICK_MS));
          await outbox.deliver();
        }
      }
    }
    const stopped = Promise.race(["SIGINT", "SIGTERM"].map((signal) => once(process, signal)));
    const code = await Promise.race([run(), stopped.then(() => (options.once ? EXIT.unreadable : EXIT.ok))]);
    await outbox.close();
    await saving;
    return code;
  });
}
