import { describeAdapter } from "@/lib/governance/adapters";
import { readCode, readStagedCode } from "@/lib/governance/code";
import { identifyCode } from "@/lib/governance/identify";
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
  { contract, subject, signers, views }: ReviewRequest,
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

  onProgress?.({ step: "Copying the contract", fraction: 0.2 });
  let result = outdated
    ? notDone(outdated)
    : await openCopy(reader, contract, config, signal)
        .then((copy) => rehearse(copy, contract, { ...upgrade, views }, onProgress))
        .catch((error: unknown) => notDone(errorText(error)));
  signal?.throwIfAborted();

  onProgress?.({ step: "Comparing the code", fraction: 0.9 });
  const proposed = async (code?: Uint8Array | null): Promise<Uint8Array | null> =>
    code && (await sha256Hex(code)) === checksum ? code : null;
  const rehearsed = download && !download.ok ? await proposed(result.deployedCode) : null;
  const staged = rehearsed ? known({ code: rehearsed }) : download;
  const stagedCode = staged?.ok ? staged.value.code : null;
  const code = subject.kind === "draft" ? subject.code : (stagedCode ?? (await proposed(subject.ownBuild)));
  const candidate = code
    ? known(await describeBinary(code, config))
    : unknown("The new code is not at hand. Give your own build of it.");
  const deployed = liveCode.ok ? known(await describeBinary(liveCode.value, config)) : liveCode;
  if (candidate.ok && candidate.value.inspection.unknownHostFunctions.length > 0) {
    result = notDone("The new code imports host functions that the rehearsal does not know.");
  }

  const { rehearsal } = result;
  const { initCall, leavesGovernance } = upgrade;
  const evidence: Evidence = {
    contract,
    adapter: describeAdapter(contract.adapter),
    config,
    configIsLive: liveConfig.ok,
    proposal,
    checksum,
    initCall,
    leavesGovernance,
    stagedMatches: staged?.ok ? known(stagedCode !== null) : staged,
    deployed,
    candidate,
    nextAdapter: describeAdapter(code ? await identifyCode(code) : "watch-only"),
    transactionBytes: carrierBytes(contract, upgrade),
    keys,
    history,
    rehearsal,
  };
  return {
    findings: runChecks(evidence),
    verifiedChecksum: stagedCode || !proposal ? checksum : null,
    suggestedGas: rehearsal.status === "succeeded" ? rehearsal.suggestedGas : null,
    account,
    bytePrice: storageCost(1, config),
    headroom: findHeadroom(evidence)?.amount ?? null,
    changes: deployed.ok && candidate.ok ? compareBinaries(deployed.value, candidate.value, config) : null,
    initCall: initCall && decodeCall(initCall),
    rehearsal,
  };
}
