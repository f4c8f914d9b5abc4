import { describeAdapter } from "@/lib/governance/adapters";
import { readCode, readStagedCode } from "@/lib/governance/code";
import { identifyCode } from "@/lib/governance/identify";
import { findMissingMembers } from "@/lib/governance/missing-members";
import type { GovernedContract } from "@/lib/governance/model";
import type { Reader } from "@/lib/governance/reader";
import { storageCost } from "@/lib/near/cost";
import { errorText, hasCode } from "@/lib/near/error";
import { getRuntimeConfig, viewAccessKeys } from "@/lib/near/read";
import { DEFAULT_RUNTIME_CONFIG } from "@/lib/near/runtime-config";
import { sha256Hex } from "@/lib/wasm/checksum";
import { runChecks } from "./checks/run-checks";
import { decodeCall } from "./decode-call";
import { compareBinaries, describeBinary } from "./describe-binary";
import type { Evidence } from "./evidence";
import { findHeadroom } from "./headroom";
import { type Known, known, learn, unknown } from "./known";
import type { Review, ReviewRequest, TaskOptions } from "./model";
import { proposalChanged } from "./proposal-identity";
import { readPast } from "./read-past";
import { openCopy } from "./rehearsal/open-copy";
import { type RehearsalResult, rehearse } from "./rehearsal/rehearse";
import { carrierBytes, toUpgrade } from "./upgrade";
import { verdictOf } from "./verdict";

/** `code` is null if the bytes are not the proposal's. */
type Staged = Known<{ code: Uint8Array | null }>;

async function readStaged(reader: Reader, contract: GovernedContract): Promise<Staged> {
  try {
    const code = await readStagedCode(reader, contract);
    return code ? known({ code }) : unknown("This contract has no view that gives its staged code.");
  } catch (error) {
    return hasCode(error, "STAGED_CODE_MISMATCH") ? known({ code: null }) : unknown(errorText(error));
  }
}

function notDone(reason: string): RehearsalResult {
  return { rehearsal: { status: "not-done", reason }, deployedCode: null };
}

/** What an upgrade changes, what is wrong with it, and how it goes on a copy. It signs and sends nothing. */
export async function reviewUpgrade(
  reader: Reader,
  { contract, subject, signers, views, calls = [] }: ReviewRequest,
  { onProgress, signal }: TaskOptions = {},
): Promise<Review> {
  const { accountId, account } = contract;
  const proposal = subject.kind === "pending" ? subject.proposal : null;
  const outdated =
    proposal && proposalChanged(proposal, contract.proposal) && "The proposal is no longer open.";
  const upgrade = toUpgrade(contract, subject, signers);
  const checksum = subject.kind === "draft" ? await sha256Hex(subject.code) : subject.proposal.checksum;

  onProgress?.({ step: "Downloading the code", fraction: 0.05 });
  const [liveConfig, liveCode, download, keys, history] = await Promise.all([
    learn(getRuntimeConfig(reader.client, { signal })),
    learn(readCode(reader, accountId, account)),
    proposal && (outdated ? unknown(outdated) : readStaged(reader, contract)),
    learn(viewAccessKeys(reader.client, accountId, { blockId: account.blockHash, signal })),
    learn(readPast(reader, contract, signal)),
  ]);
  signal?.throwIfAborted();
  const config = liveConfig.ok ? liveConfig.value : DEFAULT_RUNTIME_CONFIG;

  const { initCall, leavesGovernance } = upgrade;
  const proposed = async (code?: Uint8Array | null): Promise<Uint8Array | null> =>
    code && (await sha256Hex(code)) === checksum ? code : null;

  /** All that the code itself tells, given the staged bytes as far as they are known. */
  async function examine(staged: Staged | null): Promise<Omit<Evidence, "rehearsal" | "missingMembers">> {
    const stagedCode = staged?.ok ? staged.value.code : null;
    const code = subject.kind === "draft" ? subject.code : (stagedCode ?? (await proposed(subject.ownBuild)));
    return {
      contract,
      adapter: describeAdapter(contract.adapter),
      config,
      configIsLive: liveConfig.ok,
      proposal,
      checksum,
      initCall,
      leavesGovernance,
      stagedMatches: staged?.ok ? known(stagedCode !== null) : staged,
      deployed: liveCode.ok ? known(await describeBinary(liveCode.value, config)) : liveCode,
      candidate: code
        ? known(await describeBinary(code, config))
        : unknown("The new code is not at hand. Give your own build of it."),
      nextAdapter: describeAdapter(code ? await identifyCode(code) : "watch-only"),
      transactionBytes: carrierBytes(contract, upgrade),
      keys,
      history,
    };
  }

  onProgress?.({ step: "Checking the code", fraction: 0.1 });
  let examined = await examine(download);
  const findings = runChecks({
    ...examined,
    missingMembers: null,
    ...notDone("It is still running."),
  }).filter(({ level }) => level !== "skipped");
  const report: TaskOptions["onProgress"] = (progress) => onProgress?.({ ...progress, findings });

  report({ step: "Copying the contract", fraction: 0.2 });
  const asked = [...views.map((view) => ({ ...view, callerId: null, deposit: 0n })), ...calls];
  let result = outdated
    ? notDone(outdated)
    : await openCopy(reader, contract, config, signal)
        .then((copy) => rehearse(copy, contract, { ...upgrade, calls: asked }, report))
        .catch((error: unknown) => notDone(errorText(error)));
  signal?.throwIfAborted();

  const rehearsed = download && !download.ok ? await proposed(result.deployedCode) : null;
  if (rehearsed) examined = await examine(known({ code: rehearsed }));
  const { candidate, deployed, stagedMatches } = examined;
  if (candidate.ok && candidate.value.inspection.unknownHostFunctions.length > 0) {
    result = notDone("The new code imports host functions that the rehearsal does not know.");
  }

  const { rehearsal, policy = contract.policy } = result;
  const pinned = { blockId: account.blockHash, signal };
  const missingMembers = policy && (await learn(findMissingMembers(reader.client, policy, pinned)));
  const evidence: Evidence = { ...examined, missingMembers, rehearsal };
  const all = runChecks(evidence);
  return {
    findings: all,
    verdict: verdictOf(all, rehearsal),
    verifiedChecksum: !proposal || (stagedMatches?.ok && stagedMatches.value) ? checksum : null,
    suggestedGas: rehearsal.status === "succeeded" ? rehearsal.suggestedGas : null,
    account,
    bytePrice: storageCost(1, config),
    headroom: findHeadroom(evidence)?.amount ?? null,
    changes: deployed.ok && candidate.ok ? compareBinaries(deployed.value, candidate.value, config) : null,
    initCall: initCall && decodeCall(initCall),
    rehearsal,
  };
}
