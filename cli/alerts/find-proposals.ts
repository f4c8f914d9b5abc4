import type { HistoryEntry } from "@/lib/governance/model";
import { ballotMark } from "@/lib/governance/plan";
import type { PendingUpgrade } from "@/lib/governance/route";
import { ballotState } from "@/lib/governance/state";
import { formatDuration, NS_PER_MS } from "@/lib/near/units";
import { time } from "../layout";
import type { Alert } from "./notice";
import { isAmong, type OpenBallot, openBallots, type Sighting } from "./sighting";
import type { Seen } from "./state";

/** An alert, with the upgrade whose review belongs in it. */
export type ProposalAlert = Alert & { subject?: "own" | PendingUpgrade };

function noun(isPolicy: boolean): string {
  return isPolicy ? "policy change" : "upgrade";
}

function about({
  checksum,
  id,
}: Pick<OpenBallot, "checksum" | "id">): Pick<Alert, "checksum" | "proposalId"> {
  return { checksum, proposalId: id };
}

function checksumIn(mark: string): string | null {
  return mark.split("/")[1] ?? null;
}

function fromHistory(accountId: string, entry: HistoryEntry, wasSeen: boolean): Alert {
  const by = entry.closedBy && entry.status !== "expired" ? ` by ${entry.closedBy}` : "";
  const outcome = entry.status === "expired" ? "has expired" : `was ${entry.status}${by}`;
  const unseen = wasSeen ? "" : " It was opened since the last look, too.";
  const message = `The ${noun(entry.kind === "policy")} ${entry.checksum} of ${accountId} ${outcome}.${unseen}`;
  return { code: "PROPOSAL_CLOSED", message, ...about(entry), memo: entry.reason };
}

/** Where no record is kept, the live code tells how an upgrade ended. */
function fromCode(
  accountId: string,
  checksum: string | null,
  live: string | null | undefined,
  where = "",
): Alert {
  const outcome = checksum !== null && checksum === live ? "was deployed" : "is no longer open";
  const name = checksum ? `The upgrade ${checksum}` : "An upgrade";
  return { code: "PROPOSAL_CLOSED", message: `${name} of ${accountId}${where} ${outcome}.`, checksum };
}

function findRouted({ routed, running = {} }: Sighting, before: Seen | undefined): ProposalAlert[] {
  if (!routed) return [];
  const closed = (before?.routed ?? []).filter((each) => !isAmong(routed, each));
  const opened = routed.filter((each) => !isAmong(before?.routed, each));
  return [
    ...closed.map(({ accountId, checksum, title, holderId }) =>
      fromCode(accountId, checksum, running[accountId], ` (${title}, held by ${holderId})`),
    ),
    ...opened.map((pending): ProposalAlert => {
      const { accountId, checksum, title, holderId, waitsFor } = pending;
      const message = `An upgrade of ${accountId} is open: ${checksum ?? "its code is not on chain"} (${title}, held by ${holderId}).`;
      return {
        code: "NEW_PROPOSAL",
        message: waitsFor ? `${message} ${waitsFor}` : message,
        checksum,
        subject: pending,
      };
    }),
  ];
}

function opening(accountId: string, ballot: OpenBallot, replaced: string | undefined): ProposalAlert {
  const { isPolicy, checksum, proposer, readyAtNs, memo } = ballot;
  const message = [
    `${isPolicy ? "A policy change" : "An upgrade"} of ${accountId} is open: ${checksum}.`,
    replaced && `It replaces ${checksumIn(replaced)}.`,
    proposer && `${proposer} proposed it.`,
    readyAtNs > 0n ? `It can go from ${time(readyAtNs)}.` : "It has no cooldown.",
  ];
  return {
    code: replaced ? "PROPOSAL_REPLACED" : "NEW_PROPOSAL",
    message: message.filter(Boolean).join(" "),
    ...about(ballot),
    memo,
    subject: isPolicy ? undefined : "own",
  };
}

/** What has closed, and then what has opened. Without `before`, everything that is open counts as new. */
export function findProposals(sighting: Sighting, before: Seen | undefined, now: Seen): ProposalAlert[] {
  const { contract, closed = [] } = sighting;
  const { accountId } = contract;
  const { ballots = [], expired = [] } = before ?? {};
  const entries = new Map(closed.map((entry) => [String(ballotMark(entry)), entry]));
  const gone = ballots.filter((mark) => !now.ballots.includes(mark) && !expired.includes(mark));
  const opened = openBallots(contract).filter(({ mark }) => !ballots.includes(mark));
  const replaced = opened.map(({ isPolicy }) =>
    gone.find((mark) => {
      const entry = entries.get(mark);
      if (entry) return entry.status === "replaced" && (entry.kind === "policy") === isPolicy;
      return !isPolicy && checksumIn(mark) === before?.pending && before.pending !== now.code;
    }),
  );
  const isUntold = (mark: string): boolean => !replaced.includes(mark) && !expired.includes(mark);
  return [
    ...[...entries].flatMap(([mark, entry]) =>
      isUntold(mark) ? fromHistory(accountId, entry, ballots.includes(mark)) : [],
    ),
    ...gone
      .filter((mark) => isUntold(mark) && !entries.has(mark))
      .map((mark) => fromCode(accountId, checksumIn(mark), now.code)),
    ...opened.map((ballot, at) => opening(accountId, ballot, replaced[at])),
    ...findRouted(sighting, before),
  ];
}

/** The alerts that time alone brings. They are noted in `now`, so that each is given once. */
export function findDeadlines(
  { contract }: Sighting,
  before: Seen | undefined,
  now: Seen,
  remindMs: number,
): Alert[] {
  const { accountId, nowNs, cooldownMs, policy } = contract;
  if (nowNs === null) return [];
  // A reminder for a short cooldown would otherwise be due as soon as the proposal opens.
  const leadMs = Math.min(remindMs, (cooldownMs ?? Number.POSITIVE_INFINITY) / 2);
  return openBallots(contract).flatMap((ballot): Alert | [] => {
    const { mark, checksum, isPolicy, approvals } = ballot;
    const subject = `${noun(isPolicy)} ${checksum} of ${accountId}`;
    if (now.expired?.includes(mark)) return [];
    if (ballotState(ballot, nowNs) === "expired") {
      now.expired?.push(mark);
      return { code: "PROPOSAL_CLOSED", message: `The ${subject} has expired.`, ...about(ballot) };
    }
    const leftMs = Number((ballot.readyAtNs - nowNs) / NS_PER_MS);
    if (leftMs > leadMs || now.reminded?.includes(mark)) return [];
    now.reminded?.push(mark);
    // The alert of its opening has just said when it can go.
    if (!before?.ballots.includes(mark) || ballot.readyAtNs === 0n) return [];
    const ends = leftMs > 0 ? `ends in ${formatDuration(leftMs)}, at` : "ended at";
    const votes = policy
      ? ` It has ${approvals.length} of the ${policy.threshold} approvals that it needs.`
      : "";
    const message = `The cooldown of the ${subject} ${ends} ${time(ballot.readyAtNs)}.${votes}`;
    return { code: "COOLDOWN_ENDING", message, ...about(ballot) };
  });
}
