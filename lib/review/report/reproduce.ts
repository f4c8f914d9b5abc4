import { intentWords, option } from "@/lib/governance/commands/airlock";
import { pathArgument, shellLine } from "@/lib/governance/commands/shell";
import type { InitCall } from "@/lib/governance/model";
import { NETWORKS } from "@/lib/near/networks";
import { callOption } from "@/lib/review/behaviour/call-request";
import type { CallRequest } from "@/lib/review/behaviour/model";
import type { Review, ReviewRequest } from "@/lib/review/model";

/** What a review was of, and where it ran. */
export interface ReviewOrigin extends Pick<ReviewRequest, "contract" | "subject" | "signers"> {
  chainId: string;
  /** Of the reviewer's own file, if one was given. */
  fileName?: string;
}

/** The option that puts a call again, ready for a shell. */
export function replayOption(call: CallRequest): string {
  return shellLine(callOption(call));
}

function initWords(initCall: InitCall | null | undefined, leavesGovernance = false): string[] {
  const code = new Uint8Array();
  // A review takes the same options for these as a proposal, after its command, account and file.
  return intentWords(
    "",
    { kind: "propose", code, initCall: initCall ?? null, memo: "", leavesGovernance },
    "",
  ).slice(3);
}

export function checksumOf({ verifiedChecksum }: Review, { subject }: ReviewOrigin): string {
  return subject.kind === "pending" ? subject.proposal.checksum : (verifiedChecksum ?? "");
}

/** The command that gives this review again. It never names a node, whose address may hold a key. */
export function reproduceCommand(review: Review, origin: ReviewOrigin): string {
  const { contract, subject, signers, chainId, fileName } = origin;
  const file = pathArgument(fileName || "contract.wasm");
  const code =
    subject.kind === "draft"
      ? [file]
      : subject.ownBuild
        ? ["--file", file]
        : ["--checksum", checksumOf(review, origin)];
  const asked = review.rehearsal.status === "succeeded" ? review.rehearsal.behaviour.asked : [];
  return shellLine([
    ...["airlock", "review", contract.accountId, ...code],
    ...initWords(subject.initCall, subject.leavesGovernance),
    ...option("signer", signers[0]),
    ...asked.flatMap(({ call }) => callOption(call)),
    ...(Object.hasOwn(NETWORKS, chainId) ? ["--network", chainId] : ["--rpc", "NODE_URL"]),
    ...option("block", review.account.blockHeight),
  ]);
}
