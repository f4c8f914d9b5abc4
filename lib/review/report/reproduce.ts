import { intentWords, option } from "@/lib/governance/commands/airlock";
import { pathArgument, shellLine } from "@/lib/governance/commands/shell";
import { publisherOf } from "@/lib/governance/global-code";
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

/** The account to name, and what to review there. */
function subjectWords({ checksum }: Review, { contract, subject, fileName }: ReviewOrigin): string[] {
  const { accountId, account } = contract;
  const file = pathArgument(fileName || "contract.wasm");
  if (subject.kind === "draft") {
    const { route, method, callerId } = subject.via ?? {};
    const publisherId = route === "publisher" && publisherOf(account);
    if (publisherId) return [publisherId, file, "--users", accountId];
    if (route === "key") return [accountId, file, "--by-key"];
    return [accountId, file, ...option("via", method), ...option("as", callerId)];
  }
  const held = subject.kind === "routed" ? subject.pending : undefined;
  const own = subject.ownBuild ? ["--file", file] : option("checksum", checksum);
  return [held?.holderId ?? accountId, ...option("pending", held?.id), ...own];
}

/** The command that gives this review again. It never names a node, whose address may hold a key. */
export function reproduceCommand(review: Review, origin: ReviewOrigin): string {
  const { subject, signers, chainId } = origin;
  const asked = review.rehearsal.status === "succeeded" ? review.rehearsal.behaviour.asked : [];
  return shellLine([
    ...["airlock", "review", ...subjectWords(review, origin)],
    ...initWords(subject.initCall, subject.leavesGovernance),
    ...option("signer", signers[0]),
    ...asked.flatMap(({ call }) => callOption(call)),
    ...(Object.hasOwn(NETWORKS, chainId) ? ["--network", chainId] : ["--rpc", "NODE_URL"]),
    ...option("block", review.account.blockHeight),
  ]);
}
