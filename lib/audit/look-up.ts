import type { HistoryEntry, Proposal } from "@/lib/governance/model";
import type { ChecksumEntry } from "@/lib/wasm/parse-checksum";
import type { ContractHistory } from "./snapshot";

type CodeEntry = Extract<HistoryEntry, { kind: "code" }>;

/** A stretch in which the code was live, by governance's record. */
export interface LivePeriod {
  /** Null where governance did not deploy it: it is the first version, or a full-access key put it there. */
  fromNs: bigint | null;
  /** When governance next deployed; `now` while it is live; `unknown` where a key replaced it. */
  until: bigint | "now" | "unknown";
}

/** All that one contract knows of a checksum. */
export interface Sighting {
  accountId: string;
  checksum: string;
  /** Newest first, as are `closed`. */
  live: LivePeriod[];
  pending: Proposal | null;
  closed: CodeEntry[];
}

function sight(checksum: string, { accountId, contract, entries }: ContractHistory): Sighting {
  const code = entries.filter((entry) => entry.kind === "code");
  const deploys = code.filter((entry) => entry.status === "deployed");
  const liveNow = contract?.account.checksum === checksum;
  const live = deploys.flatMap((deploy, place): LivePeriod[] => {
    const until = deploys[place - 1]?.closedAtNs ?? (liveNow ? "now" : "unknown");
    return deploy.checksum === checksum ? [{ fromNs: deploy.closedAtNs, until }] : [];
  });
  if (liveNow && deploys[0]?.checksum !== checksum) live.unshift({ fromNs: null, until: "now" });
  return {
    accountId,
    checksum,
    live,
    pending: contract?.proposal?.checksum === checksum ? contract.proposal : null,
    closed: code.filter((entry) => entry.checksum === checksum),
  };
}

/** Whether and when the code was proposed or live. Contracts that never saw it are left out. */
export function lookUpChecksum(sought: ChecksumEntry[], histories: ContractHistory[]): Sighting[] {
  return sought
    .flatMap(({ checksum, alternative }) => (alternative ? [checksum, alternative] : checksum))
    .flatMap((checksum) => histories.map((history) => sight(checksum, history)))
    .filter(({ live, pending, closed }) => live.length > 0 || pending || closed.length > 0);
}

/** A sentence, with its times left for the caller to write. */
export function describeLivePeriod({ fromNs, until }: LivePeriod): (string | bigint)[] {
  if (fromNs === null) return ["Live now. No record says since when."];
  if (until === "now") return ["Live now, since ", fromNs, "."];
  return [
    "Live from ",
    fromNs,
    " until ",
    until === "unknown" ? "it was replaced outside governance" : until,
    ".",
  ];
}
