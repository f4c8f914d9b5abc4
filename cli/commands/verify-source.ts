import { statSync } from "node:fs";
import { type Claimant, type RebuildOptions, rebuild } from "@/cli/source/rebuild";
import { readCode, readStagedCode } from "@/lib/governance/code";
import type { GovernedContract } from "@/lib/governance/model";
import { readContract } from "@/lib/governance/read-contract";
import type { Reader } from "@/lib/governance/reader";
import type { Delivery } from "@/lib/governance/route";
import { parseAccountId } from "@/lib/near/account-id";
import { AirlockError } from "@/lib/near/error";
import { readNetwork } from "@/lib/review/read-network";
import { openCopy } from "@/lib/review/rehearsal/open-copy";
import { playDelivery } from "@/lib/review/rehearsal/play-delivery";
import { readPendingUpgrades } from "@/lib/review/routes/read-routes";
import { sha256Hex } from "@/lib/wasm/checksum";
import { matchChecksum } from "@/lib/wasm/parse-checksum";
import { connect, type NetworkOptions } from "../connect";
import { EXIT, type ExitCode } from "../exit-codes";
import { readCodeFile } from "../files";
import { rows } from "../layout";
import { readOwnReference } from "../reference";
import { readSubject } from "../review-subject";
import { answer, type Line, progress } from "../terminal";

export interface SourceOptions extends NetworkOptions, RebuildOptions {
  against?: "proposal" | "live";
  checksum?: string;
  pending?: string;
}

interface Target extends Claimant {
  accountId: string | null;
  against: "proposal" | "live" | "file";
}

/** An account's name can be a file's too, so a network that is named settles it for the account. */
function isFile(name: string, { network, rpc }: SourceOptions): boolean {
  if (/\.wasm$|[\\/]/i.test(name)) return true;
  return !network && !rpc && Boolean(statSync(name, { throwIfNoEntry: false }));
}

/** What a vote would deploy is learnt by playing it, since a route may hold its code anywhere. */
async function deployedBy(
  reader: Reader,
  holder: GovernedContract,
  delivery: Delivery,
  accountId: string,
): Promise<Uint8Array | null> {
  const copy = await openCopy(reader, holder, await readNetwork(reader.client));
  const { deploys } = (await playDelivery(copy, delivery)).last;
  return deploys.findLast((deploy) => deploy.accountId === accountId)?.code ?? null;
}

/** `file` stands in where the pending bytes cannot be read, and must be the code that the chain names. */
async function readPending(
  reader: Reader,
  holder: GovernedContract,
  file: string | undefined,
  options: SourceOptions,
): Promise<Target> {
  const { pending, checksum } = options;
  const { contract, subject } = await readSubject(reader, holder, undefined, { pending, checksum, file });
  const { accountId, account } = contract;
  const code =
    subject.kind === "routed"
      ? ((await deployedBy(reader, holder, subject.delivery, accountId)) ?? subject.code)
      : ((await readStagedCode(reader, contract)) ?? (file === undefined ? null : await readCodeFile(file)));
  if (!code) {
    throw new AirlockError(
      "NO_CODE",
      `The code that is proposed for ${accountId} cannot be read from the chain.`,
      {
        hint: "Ask the proposer for the file, and name it after the account.",
      },
    );
  }
  const replaces = account.checksum ? await readCode(reader, accountId, account) : null;
  return { accountId, against: "proposal", name: `the proposed code of ${accountId}`, code, replaces };
}

async function readTarget(
  account: string,
  file: string | undefined,
  options: SourceOptions,
): Promise<Target> {
  const reader = connect(options);
  const contract = await readContract(reader, parseAccountId(account));
  const { accountId, proposal } = contract;
  progress("Downloading the code");
  const isPending = options.against
    ? options.against === "proposal"
    : proposal || options.pending !== undefined || (await readPendingUpgrades(reader, contract)).length > 0;
  if (isPending) return readPending(reader, contract, file, options);
  const code = await readCode(reader, accountId, contract.account);
  return { accountId, against: "live", name: `the live code of ${accountId}`, code };
}

export async function verifySource(
  subject: string,
  file: string | undefined,
  options: SourceOptions,
): Promise<ExitCode> {
  const expected = await readOwnReference({ checksum: options.checksum, file });
  const target: Target =
    file === undefined && isFile(subject, options)
      ? { accountId: null, against: "file", name: subject, code: await readCodeFile(subject) }
      : await readTarget(subject, file, options);
  const { accountId, against, name, code } = target;
  const checksum = await sha256Hex(code);
  if (expected && !matchChecksum(expected.entries, checksum)) {
    throw new AirlockError(
      "CHECKSUM_MISMATCH",
      `MISMATCH: ${name} has the checksum ${checksum}, which is not yours.`,
      {
        hint: "Nothing was built. To check a file alone, leave the account out: airlock verify FILE --rebuild.",
      },
    );
  }
  const result = await rebuild(target, options);
  const { match, commit } = result;
  answer(options, { accountId, against, ...result }, [
    match
      ? { text: `MATCH: ${name} is what commit ${commit} builds.`, style: "green" }
      : { text: `MISMATCH: ${name} is not what commit ${commit} builds.`, style: "red" },
    ...rows(
      ["Its checksum", checksum],
      ["Rebuilt", result.rebuiltChecksum],
      [options.repo === undefined ? "Repository" : "Claims to be in", result.repository],
      ["What changed", result.comparison],
    ),
    ...result.warnings.map((text): Line => ({ text, style: "yellow" })),
    match && "That shows where the code came from, not that it is safe. Read the commit.",
  ]);
  return match ? EXIT.ok : EXIT.no;
}
