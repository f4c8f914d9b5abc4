import { describeAdapter } from "@/lib/governance/adapters";
import type { GovernedContract } from "@/lib/governance/model";
import { toHex, utf8Encode } from "@/lib/near/bytes";
import type { Account } from "@/lib/near/types";
import { ONE_NEAR } from "@/lib/near/units";
import type { Review, ReviewRequest, Subject } from "./model";
import { initCallIdentity, proposalIdentity } from "./proposal-identity";

/** A memo bears on a review only by its size, and up to this size not at all. */
const MEMO_STEP_BYTES = 1024;
const MAX_INPUT_BYTES = 10_000;
const LEAST_CHANGE = ONE_NEAR / 100n;

const fileNumbers = new WeakMap<Uint8Array, number>();
let files = 0;

/** Hashing megabytes at each render would be too slow, so a file is known by its array. */
function fileNumber(code: Uint8Array | undefined): number | null {
  if (!code) return null;
  if (!fileNumbers.has(code)) fileNumbers.set(code, files++);
  return fileNumbers.get(code) ?? null;
}

/** A route's long inputs are code, which its checksum or its file stands for. */
function shortened(_: string, value: unknown): unknown {
  if (typeof value === "bigint") return `${value}`;
  if (!(value instanceof Uint8Array)) return value;
  return value.length > MAX_INPUT_BYTES ? value.length : toHex(value);
}

function subjectIdentity(contract: GovernedContract, subject: Subject): unknown[] {
  if (subject.kind === "routed")
    return [
      JSON.stringify(subject.delivery, shortened),
      subject.checksum ?? fileNumber(subject.code ?? undefined),
    ];
  const about =
    subject.kind === "draft"
      ? [
          fileNumber(subject.code),
          Math.max(1, Math.ceil(utf8Encode(subject.memo).length / MEMO_STEP_BYTES)),
          subject.via,
        ]
      : [proposalIdentity(subject.proposal), needsOwnBuild(contract) ? fileNumber(subject.ownBuild) : null];
  return [about, initCallIdentity(subject.initCall)];
}

/** Equal for requests that would get the same review, the balance apart. Time and votes are not in it. */
export function reviewKey({ contract, subject, signers }: Omit<ReviewRequest, "views" | "calls">): string {
  const { accountId, account, proposal, policy, cooldownMs, roles } = contract;
  return JSON.stringify([
    [accountId, account.checksum, account.globalContract, policy, cooldownMs, roles],
    [proposal && proposalIdentity(proposal), proposal?.deploying],
    [subjectIdentity(contract, subject), subject.leavesGovernance ?? false],
    // A policy names everyone who may sign, so there it makes no difference who is looking.
    policy &&
    !(subject.kind === "draft" && subject.via?.route) &&
    !contract.hooks.propose &&
    !contract.hooks.accept
      ? []
      : signers,
  ]);
}

function needsOwnBuild({ adapter }: GovernedContract): boolean {
  return !describeAdapter(adapter).capabilities.stagedCode;
}

/**
 * Whether the account's free balance has moved enough to matter to this review. A busy contract's moves with
 * every block, so with plenty to spare only a change of a tenth of that counts.
 */
export function balanceMoved({ account, bytePrice, headroom }: Review, now: Account): boolean {
  if (now.blockHeight < account.blockHeight) return false;
  const free = ({ balance, locked, storageBytes }: Account): bigint =>
    balance + locked - BigInt(storageBytes) * bytePrice;
  const change = free(now) - free(account);
  const tolerance = (headroom ?? free(account)) / 10n;
  return (change < 0n ? -change : change) >= (tolerance > LEAST_CHANGE ? tolerance : LEAST_CHANGE);
}
