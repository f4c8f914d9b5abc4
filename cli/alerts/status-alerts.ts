import { describeAdapter } from "@/lib/governance/adapters";
import type { GovernedContract } from "@/lib/governance/model";
import type { PendingUpgrade } from "@/lib/governance/route";
import type { Known } from "@/lib/review/known";
import { type ChecksumEntry, matchChecksum, parseChecksums } from "@/lib/wasm/parse-checksum";
import { EXIT, type ExitCode } from "../exit-codes";
import { tell } from "../terminal";
import { findChanges } from "./find-changes";
import { findProposals } from "./find-proposals";
import type { Alert } from "./notice";
import { isAmong, remember, type Sighting, stillPending } from "./sighting";
import { openState, type Seen, saveState } from "./state";

export interface AlertOptions {
  alert?: boolean;
  state?: string;
  expectCode?: string;
}

interface Checked {
  alerts: Alert[];
  exitCode: ExitCode;
  /** Marks the alerts as given. */
  save(): Promise<void>;
}

/** A short cooldown lets a proposal come and go between two runs. */
function findMissed(accountId: string, before: Seen | undefined, now: Seen): Alert[] {
  if (!before || before.historyLength === null) return [];
  const gone = before.ballots.filter((mark) => !now.ballots.includes(mark));
  const missed = (now.historyLength ?? 0) - before.historyLength - gone.length;
  const message = `Proposals for ${accountId} were opened and closed since the last run: ${missed}.`;
  return missed > 0 ? [{ code: "NEW_PROPOSAL", message }] : [];
}

/** Of all that `airlock watch` would post, the two kinds that `status` has an exit code for. */
export function findAlerts(
  sighting: Sighting,
  before: Seen | undefined,
  expected: ChecksumEntry[] | null,
): Alert[] {
  const { accountId } = sighting.contract;
  const now = remember(sighting, before);
  const unexpected = `${accountId} runs ${now.code ?? "no code"}, not the expected code.`;
  const changes: Alert[] = expected
    ? now.code && matchChecksum(expected, now.code)
      ? []
      : [{ code: "CODE_CHANGED", message: unexpected }]
    : findChanges(sighting, before, now).filter(({ code }) => code === "CODE_CHANGED");
  const opened = findProposals(sighting, before, now).filter(({ code }) => code !== "PROPOSAL_CLOSED");
  return [
    ...changes.map(({ code, message }) => ({ code, message })),
    ...opened.map(({ message }): Alert => ({ code: "NEW_PROPOSAL", message })),
    ...findMissed(accountId, before, now),
  ];
}

/**
 * For a run with nothing to compare with. Code that a key put in place of a governed contract looks like any
 * other without an interface, so that must not pass for all being well.
 */
function findLostGovernance({ accountId, adapter, lastDeployedChecksum }: GovernedContract): Alert[] {
  if (lastDeployedChecksum === null)
    tell(["No deploy is on record, so a change of code can go unseen. Add --state or --expect-code."]);
  if (describeAdapter(adapter).capabilities.propose) return [];
  const message = `${accountId} has no upgrade interface. If it never had one, watch it with --state or --expect-code.`;
  return [{ code: "CODE_CHANGED", message }];
}

/** `own` is what the contract holds by a route of its own, and `held` what its DAO holds for it. */
type Check = (
  contract: GovernedContract,
  network: string,
  own: Known<PendingUpgrade[]>,
  held?: PendingUpgrade[],
) => Checked;

/** Reads the options' checksum and state file first, so that a mistake in them costs no request. */
export async function prepareAlerts(options: AlertOptions): Promise<Check> {
  const expected = options.expectCode === undefined ? null : parseChecksums(options.expectCode);
  const file = options.state;
  const state = file === undefined ? null : await openState(file);
  const alerting = Boolean(options.alert || state);
  return (contract, network, own, held = []) => {
    const name = `${network}/${contract.accountId}`;
    const before = state?.contracts[name];
    const others = held.filter((each) => !(own.ok && isAmong(own.value, each)));
    const sighting = { contract, routed: stillPending([...(own.ok ? own.value : []), ...others], contract) };
    const quiet = alerting && !own.ok ? EXIT.unreadable : EXIT.ok;
    const alerts = findAlerts(sighting, before, expected).filter(
      ({ code }) => alerting || code === "CODE_CHANGED",
    );
    if (options.alert && !state && !expected) alerts.push(...findLostGovernance(contract));
    const worst = alerts.some(({ code }) => code === "CODE_CHANGED") ? EXIT.codeChanged : EXIT.newProposal;
    return {
      alerts,
      exitCode: alerts.length > 0 && (alerting || expected) ? worst : quiet,
      async save() {
        if (file === undefined || !state) return;
        state.contracts[name] = remember(own.ok ? sighting : { contract }, before);
        await saveState(file, state);
      },
    };
  };
}
