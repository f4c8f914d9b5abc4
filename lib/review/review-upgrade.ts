import { describeAdapter } from "@/lib/governance/adapters";
import { readCode, readStagedCode } from "@/lib/governance/code";
import { identifyCode } from "@/lib/governance/identify";
import { findMissingMembers } from "@/lib/governance/missing-members";
import type { GovernedContract } from "@/lib/governance/model";
import type { Reader } from "@/lib/governance/reader";
import { storageCost } from "@/lib/near/cost";
import { errorText, hasCode } from "@/lib/near/error";
import { viewAccessKeys } from "@/lib/near/read";
import { sha256Hex } from "@/lib/wasm/checksum";
import { runChecks } from "./checks/run-checks";
import { decodeCall } from "./decode-call";
import { compareBinaries, describeBinary } from "./describe-binary";
import type { Evidence } from "./evidence";
import { findHeadroom } from "./headroom";
import { type Known, known, learn, unknown } from "./known";
import type { Review, ReviewRequest, TaskOptions } from "./model";
import { proposalChanged } from "./proposal-identity";
import { readNetwork } from "./read-network";
import { readPast } from "./read-past";
import { openCopy } from "./rehearsal/open-copy";
import { type RehearsalResult, rehearse } from "./rehearsal/rehearse";
import { carrierBytes, signable, toUpgrade } from "./upgrade";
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
  const claimed = proposal?.checksum ?? (subject.kind === "routed" ? (subject.checksum ?? null) : null);

  onProgress?.({ step: "Downloading the code", fraction: 0.05 });
  const [network, liveCode, download, keys, history] = await Promise.all([
    readNetwork(reader.client, signal),
    learn(readCode(reader, accountId, account)),
    proposal && (outdated ? unknown(outdated) : readStaged(reader, contract)),
    learn(viewAccessKeys(reader.client, accountId, { blockId: account.blockHash, signal })),
    learn(readPast(reader, contract, signal)),
  ]);
  signal?.throwIfAborted();
  const { config } = network;

  onProgress?.({ step: "Checking the code", fraction: 0.1 });
  const { initCall, leavesGovernance } = upgrade;
  const proposed = async (code?: Uint8Array | null): Promise<Uint8Array | null> =>
    code && (await sha256Hex(code)) === claimed ? code : null;

  const deployed = liveCode.ok ? known(await describeBinary(liveCode.value, config)) : liveCode;

  /** All that the code itself tells, given the staged bytes as far as they are known. */
  async function examine(
    staged: Staged | null,
    routed?: Uint8Array,
  ): Promise<Omit<Evidence, "rehearsal" | "missingMembers">> {
    const stagedCode = staged?.ok ? staged.value.code : null;
    const code =
      subject.kind === "pending"
        ? (stagedCode ?? (await proposed(subject.ownBuild)))
        : (routed ?? subject.code);
    return {
      contract,
      adapter: describeAdapter(contract.adapter),
      config,
      network,
      routed: Boolean(upgrade.via ?? upgrade.delivery),
      proposal,
      checksum: code ? await sha256Hex(code) : (claimed ?? ""),
      claimedChecksum: claimed,
      initCall,
      leavesGovernance,
      stagedMatches: staged?.ok ? known(stagedCode !== null) : staged,
      deployed,
      candidate: code
        ? known(await describeBinary(code, config))
        : unknown("The new code is not at hand. Give your own build of it."),
      nextAdapter: describeAdapter(code ? await identifyCode(code) : "watch-only"),
      transactionBytes: carrierBytes(contract, upgrade),
      keys,
      history,
    };
  }

  let examined = await examine(download);
  const findings = runChecks({
    ...examined,
    missingMembers: null,
    ...notDone("It is still running."),
  }).filter(({ level }) => level !== "skipped");
  const report: TaskOptions["onProgress"] = (progress) => onProgress?.({ ...progress, findings });

  report({ step: "Copying the contract", fraction: 0.2 });
  const asked = [...views.map((view) => ({ ...view, callerId: null, deposit: 0n })), ...calls];
  const hasFullKey = !keys.ok || keys.value.some(({ permission }) => permission === "full");
  let result = outdated
    ? notDone(outdated)
    : await openCopy(reader, contract, network, signal)
        .then((copy) => rehearse(copy, contract, { ...upgrade, calls: asked, hasFullKey }, report))
        .catch((error: unknown) => notDone(errorText(error)));
  signal?.throwIfAborted();

  const rehearsed = download && !download.ok ? await proposed(result.deployedCode) : null;
  if (rehearsed) examined = await examine(known({ code: rehearsed }));
  const { deployedCode, delivery } = result;
  if (
    subject.kind === "routed" &&
    deployedCode &&
    (await sha256Hex(deployedCode)) !== (examined.candidate.ok && examined.checksum)
  )
    examined = await examine(null, deployedCode);
  const { candidate, stagedMatches, checksum } = examined;
  if (candidate.ok && candidate.value.inspection.unknownHostFunctions.length > 0) {
    result = notDone("The new code imports host functions that the rehearsal does not know.");
  }

  const { rehearsal, policy = contract.policy } = result;
  const pinned = { blockId: account.blockHash, signal };
  const missingMembers = policy && (await learn(findMissingMembers(reader.client, policy, pinned)));
  const transactionBytes = delivery ? carrierBytes(contract, upgrade, delivery) : examined.transactionBytes;
  const evidence: Evidence = { ...examined, transactionBytes, missingMembers, rehearsal };
  const suggestedGas = rehearsal.status === "succeeded" ? rehearsal.suggestedGas : null;
  const verified = proposal
    ? stagedMatches?.ok && stagedMatches.value
    : subject.kind === "draft" || deployedCode;
  const all = runChecks(evidence);
  return {
    findings: all,
    verdict: verdictOf(all, rehearsal),
    checksum: checksum || null,
    verifiedChecksum: verified ? checksum : null,
    suggestedGas,
    transaction: delivery && rehearsal.status === "succeeded" ? signable(delivery, suggestedGas) : null,
    account,
    bytePrice: storageCost(1, config),
    headroom: findHeadroom(evidence)?.amount ?? null,
    changes: deployed.ok && candidate.ok ? compareBinaries(deployed.value, candidate.value, config) : null,
    initCall: initCall && decodeCall(initCall),
    rehearsal,
  };
}
