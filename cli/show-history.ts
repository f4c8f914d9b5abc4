import type { ContractCheck, ExportCheck } from "@/lib/audit/check-export";
import type { FeedRow } from "@/lib/audit/feed";
import { describeLivePeriod, type Sighting } from "@/lib/audit/look-up";
import { revealLine } from "@/lib/near/text";
import { names, rows, section, time } from "./layout";
import { describeCall, policyRows } from "./show-contract";
import type { Line } from "./terminal";

export function entryLines({ accountId, entry }: FeedRow): Line[] {
  const subject = entry.kind === "code" ? "upgrade" : "policy change";
  const title = `${time(entry.closedAtNs)}  ${accountId}  ${subject} #${entry.id} ${entry.status} by ${entry.closedBy}`;
  return [
    { text: title, style: "bold" },
    ...rows(
      ["SHA-256", entry.checksum],
      [
        "Proposed",
        `by ${entry.proposer}${entry.proposedAtNs === null ? "" : ` on ${time(entry.proposedAtNs)}`}`,
      ],
      ["Approved by", names(entry.approvals)],
      ["Rejected by", names(entry.rejections)],
      ["Memo", entry.memo && revealLine(entry.memo, 2000)],
      ["Reason", entry.reason && revealLine(entry.reason, 2000)],
    ),
    ...(entry.kind === "policy"
      ? rows(...policyRows(entry.policy, entry.previousPolicy))
      : rows(
          ["Init call", entry.initCall && describeCall(entry.initCall)],
          ["Governance", entry.leavesGovernance && "leaves it"],
          ["Failed attempts", entry.failedAttemptCount > 0 && String(entry.failedAttemptCount)],
        )),
    "",
  ];
}

export function sightingLines({ accountId, checksum, live, pending, closed }: Sighting): Line[] {
  return section(`${checksum} on ${accountId}`, [
    ...live.map((period) =>
      ["  ", ...describeLivePeriod(period)]
        .map((part) => (typeof part === "bigint" ? time(part) : part))
        .join(""),
    ),
    live.length === 0 && "  Never deployed by governance.",
    pending && "  Proposed, and open now.",
    ...closed.map(({ id, proposer, proposedAtNs, status, closedAtNs }) => {
      const when = proposedAtNs === null ? "" : ` on ${time(proposedAtNs)}`;
      return `  Proposed as #${id} by ${proposer}${when}; ${status} on ${time(closedAtNs)}.`;
    }),
  ]);
}

function shown(value: unknown): string {
  return revealLine(JSON.stringify(value));
}

function contractCheckLines({
  accountId,
  checked,
  discrepancies,
  added,
  codeChanged,
  problem,
}: ContractCheck): Line[] {
  return [
    `${accountId}: ${checked} checked, ${discrepancies.length} altered, ${Math.max(0, added)} new`,
    problem && { text: `  ${problem.message}`, style: "yellow" },
    added < 0 && { text: `  Its history is shorter than it was, by ${-added}.`, style: "red" },
    codeChanged && "  Its code has changed since the export.",
    ...discrepancies.flatMap((found): Line[] => [
      { text: `  Entry ${found.index} has ${found.kind} (${revealLine(found.checksum, 64)}).`, style: "red" },
      ...(found.kind === "changed" ? found.changes : []).map(
        ({ field, was, now }) => `    ${revealLine(field)}: was ${shown(was)}, is ${shown(now)}`,
      ),
    ]),
  ];
}

export function checkLines({ result, contracts }: ExportCheck, exportHeight: number): Line[] {
  const verdicts: Record<typeof result, Line> = {
    intact: { text: `INTACT: no entry has changed or vanished since block ${exportHeight}.`, style: "green" },
    altered: {
      text: `ALTERED: the history is not what was exported at block ${exportHeight}.`,
      style: "red",
    },
    incomplete: { text: "INCOMPLETE: not every contract could be read.", style: "yellow" },
  };
  return [...contracts.flatMap(contractCheckLines), verdicts[result]];
}
