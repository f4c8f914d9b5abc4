import { proposalRecord } from "@/lib/audit/records";
import { publisherOf } from "@/lib/governance/global-code";
import type { GovernedContract } from "@/lib/governance/model";
import { readContract } from "@/lib/governance/read-contract";
import type { Reader } from "@/lib/governance/reader";
import { parseAccountId, parseAccountIds } from "@/lib/near/account-id";
import { AirlockError } from "@/lib/near/error";
import { getBlock } from "@/lib/near/read";
import type { Finding, Review } from "@/lib/review/model";
import { connect, type NetworkOptions } from "../connect";
import { EXIT, type ExitCode } from "../exit-codes";
import { readCodeFile } from "../files";
import { requireGate } from "../gate";
import { checksumRows, rows, section } from "../layout";
import { type Reviewed, readSubject, type SubjectOptions } from "../review-subject";
import { runReview } from "../run-review";
import { answerReview } from "../show-review";
import { answer, type Line } from "../terminal";

export interface ReviewCommandOptions extends NetworkOptions, SubjectOptions {
  signer?: string;
  block?: number;
  users?: string[];
}

function isBlocked(findings: Finding[]): boolean {
  return findings.some(({ level }) => level === "blocker");
}

function reviewRecord({ contract, subject, pending }: Reviewed, review: Review): object {
  const { checksum, verifiedChecksum, verdict, findings, changes, rehearsal, suggestedGas } = review;
  return {
    accountId: contract.accountId,
    blockHeight: contract.account.blockHeight,
    checksum,
    verifiedChecksum,
    proposal: subject.kind === "pending" ? proposalRecord(subject.proposal) : null,
    pendingUpgrade: pending ?? null,
    blocked: isBlocked(findings),
    verdict,
    findings,
    changes: changes?.comparison ?? null,
    rehearsal,
    suggestedGas,
  };
}

function routeLines({ rehearsal }: Review): Line[] {
  if (rehearsal.status === "not-done" || !rehearsal.route) return [];
  const { name, delay, migration } = rehearsal.route;
  return rows(
    ["Through", name],
    ["Signed by", rehearsal.signerId],
    ["Delay", delay ?? "none"],
    ["Migration", migration?.method ?? "none"],
  );
}

async function readUsers(
  reader: Reader,
  publisherId: string,
  options: ReviewCommandOptions,
): Promise<GovernedContract[]> {
  const ids = parseAccountIds(options.users?.join() ?? "");
  if (ids.length === 0)
    throw new AirlockError("USAGE", "--users names no account.", { hint: "Give them as a.near,b.near." });
  const { hash: blockId } = await getBlock(reader.client, { blockId: options.block });
  const users: GovernedContract[] = [];
  for (const id of ids) users.push(await readContract(reader, id, { blockId }));
  const other = users.find(({ account }) => publisherOf(account) !== publisherId);
  if (!other) return users;
  throw new AirlockError(
    "USAGE",
    `${other.accountId} does not follow the global contract of ${publisherId}.`,
    {
      hint: "Publishing changes only the accounts that use it by its publisher's name. Leave this one out.",
    },
  );
}

/** A new version of a global contract, on the state of each user that the publisher names. */
async function reviewForUsers(
  reader: Reader,
  publisherId: string,
  file: string | undefined,
  options: ReviewCommandOptions,
): Promise<Finding[]> {
  if (file === undefined)
    throw new AirlockError("USAGE", "--users takes the new version.", {
      hint: "airlock review PUBLISHER FILE --users A,B",
    });
  const code = await readCodeFile(file);
  const { leavesGovernance = false } = options;
  const subject = {
    kind: "draft",
    code,
    initCall: null,
    memo: "",
    leavesGovernance,
    via: { route: "publisher" },
  } as const;
  const [records, findings] = [[] as object[], [] as Finding[]];
  for (const contract of await readUsers(reader, publisherId, options)) {
    const review = await runReview(reader, { contract, subject, signers: [] }, options);
    const title = `Above: ${file} on ${contract.accountId}, as if published by ${publisherId}`;
    const heading = [...section(title, rows(...checksumRows("SHA-256", review.checksum ?? ""))), ""];
    const record = reviewRecord({ contract, subject, heading }, review);
    if (!options.json)
      await answerReview(options, {
        client: reader.client,
        review,
        record,
        heading,
        contract,
        subject,
        signers: [],
        fileName: file,
      });
    records.push(record);
    findings.push(...review.findings);
  }
  if (options.json) answer(options, { publisherId, blocked: isBlocked(findings), users: records }, []);
  return findings;
}

async function reviewOne(
  reader: Reader,
  accountId: string,
  file: string | undefined,
  options: ReviewCommandOptions,
): Promise<Finding[]> {
  const signers = options.signer === undefined ? [] : [parseAccountId(options.signer)];
  const named = await readContract(reader, accountId, { viewer: signers[0], blockId: options.block });
  const reviewed = await readSubject(reader, named, file, options);
  const { contract, subject, heading } = reviewed;
  const review = await runReview(reader, { contract, subject, signers }, options);
  await answerReview(options, {
    client: reader.client,
    review,
    record: reviewRecord(reviewed, review),
    heading: [...heading, ...routeLines(review)],
    contract,
    subject,
    signers,
    fileName: file ?? options.file,
  });
  return review.findings;
}

export async function review(
  account: string,
  file: string | undefined,
  options: ReviewCommandOptions,
): Promise<ExitCode> {
  const run = options.users ? reviewForUsers : reviewOne;
  const findings = await run(connect(options), parseAccountId(account), file, options);
  requireGate({ findings, comparison: "not-needed" }, options);
  return EXIT.ok;
}
