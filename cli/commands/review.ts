import { proposalRecord } from "@/lib/audit/records";
import type { GovernedContract } from "@/lib/governance/model";
import { readContract } from "@/lib/governance/read-contract";
import { parseAccountId } from "@/lib/near/account-id";
import { AirlockError } from "@/lib/near/error";
import type { Subject } from "@/lib/review/model";
import { sha256Hex } from "@/lib/wasm/checksum";
import { connect, type NetworkOptions } from "../connect";
import { EXIT, type ExitCode } from "../exit-codes";
import { readCodeFile } from "../files";
import { readInitCall } from "../init-call";
import { checksumRows, rows, section } from "../layout";
import { type ReferenceOptions, readOwnReference, requireMatch } from "../reference";
import { pendingSubject, type ReviewOptions, requireGate, runReview } from "../run-review";
import { proposalLines } from "../show-contract";
import { reviewLines } from "../show-review";
import { answer, type Line } from "../terminal";

export interface ReviewCommandOptions extends NetworkOptions, ReferenceOptions, ReviewOptions {
  signer?: string;
}

interface Reviewed {
  subject: Subject;
  checksum: string;
  heading: Line[];
}

async function draft(
  contract: GovernedContract,
  file: string,
  options: ReviewCommandOptions,
): Promise<Reviewed> {
  if ((options.checksum ?? options.file) !== undefined) {
    throw new AirlockError("USAGE", "--checksum and --file compare with the open proposal, not with FILE.", {
      hint: "Leave FILE out to review the open proposal.",
    });
  }
  const code = await readCodeFile(file);
  const checksum = await sha256Hex(code);
  // Someone who brings the proposed code means the proposal, with the init call that it has.
  if (checksum === contract.proposal?.checksum && !options.init)
    return pending(contract, { ...options, file });
  const { leavesGovernance = false } = options;
  const open = contract.proposal && "This is NOT the open proposal. To review that, leave the file out.";
  return {
    subject: { kind: "draft", code, initCall: await readInitCall(options), memo: "", leavesGovernance },
    checksum,
    heading: section(
      `${file}, as if proposed to ${contract.accountId}`,
      rows(...checksumRows("SHA-256", checksum), ["", open]),
    ),
  };
}

async function pending(contract: GovernedContract, options: ReviewCommandOptions): Promise<Reviewed> {
  const { proposal } = contract;
  if (!proposal) {
    throw new AirlockError("NO_PROPOSAL", `No upgrade is proposed on ${contract.accountId}.`, {
      hint: "To review a file before it is proposed: airlock review ACCOUNT FILE.",
    });
  }
  const reference = await readOwnReference(options);
  if (reference) requireMatch(reference, proposal.checksum);
  const own = { ownBuild: reference?.code, initCall: await readInitCall(options) };
  return {
    subject: pendingSubject(contract, proposal, own, options),
    checksum: proposal.checksum,
    heading: [
      ...proposalLines(contract, proposal),
      ...rows(["Your checksum", reference ? "MATCH" : "not compared"]),
    ],
  };
}

export async function review(
  account: string,
  file: string | undefined,
  options: ReviewCommandOptions,
): Promise<ExitCode> {
  const reader = connect(options);
  const signers = options.signer === undefined ? [] : [parseAccountId(options.signer)];
  const contract = await readContract(reader, parseAccountId(account), { viewer: signers[0] });
  const { subject, checksum, heading } = await (file === undefined
    ? pending(contract, options)
    : draft(contract, file, options));
  const result = await runReview(reader, { contract, subject, signers }, options);
  const { findings, verifiedChecksum, suggestedGas, changes, rehearsal } = result;
  const report = {
    accountId: contract.accountId,
    blockHeight: contract.account.blockHeight,
    checksum,
    verifiedChecksum,
    proposal: subject.kind === "pending" ? proposalRecord(subject.proposal) : null,
    blocked: findings.some(({ level }) => level === "blocker"),
    findings,
    changes: changes?.comparison ?? null,
    rehearsal,
    suggestedGas,
  };
  answer(options, report, [...heading, ...reviewLines(result)]);
  requireGate({ findings, comparison: "not-needed" }, options);
  return EXIT.ok;
}
