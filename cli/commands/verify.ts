import { readStagedCode } from "@/lib/governance/code";
import { readContract } from "@/lib/governance/read-contract";
import { parseAccountId } from "@/lib/near/account-id";
import { AirlockError } from "@/lib/near/error";
import { matchChecksum } from "@/lib/wasm/parse-checksum";
import { connect } from "../connect";
import { EXIT, type ExitCode } from "../exit-codes";
import { type Row, rows } from "../layout";
import { listCaveat, readReferenceFile } from "../reference";
import { answer, progress } from "../terminal";
import type { SourceOptions } from "./verify-source";

export interface VerifyOptions extends SourceOptions {
  rebuild?: boolean;
}

export async function verify(
  account: string,
  file: string | undefined,
  options: VerifyOptions,
): Promise<ExitCode> {
  if (options.rebuild) return (await import("./verify-source")).verifySource(account, file, options);
  if (
    file !== undefined &&
    (options.repo ?? options.checksum ?? options.pending ?? options.trustBuild) === undefined
  )
    return compareFile(account, file, options);
  const message =
    file === undefined
      ? "There is nothing to compare with."
      : "--repo, --checksum, --pending and --trust-build need --rebuild.";
  throw new AirlockError("USAGE", message, {
    hint: "Name a build of your own after the account, or add --rebuild to build it from its source.",
  });
}

async function compareFile(account: string, file: string, options: VerifyOptions): Promise<ExitCode> {
  const reader = connect(options);
  const reference = await readReferenceFile(file);
  const { entries } = reference;
  const contract = await readContract(reader, parseAccountId(account));
  const { accountId, proposal } = contract;
  const against = options.against ?? (proposal ? "proposal" : "live");
  progress("Downloading the code");
  // Throws unless the staged bytes have the checksum that the contract claims for them.
  const staged = against === "proposal" ? await readStagedCode(reader, contract) : null;

  const held = { proposal: proposal?.checksum ?? null, live: contract.account.checksum };
  const has = (checksum: string | null): boolean =>
    checksum !== null && matchChecksum(entries, checksum) !== null;
  const matches = { proposal: has(held.proposal), live: has(held.live) };
  const match = matches[against];
  const subject = `${against === "live" ? "the live code" : "the proposed code"} of ${accountId}`;
  const checksums = entries.map(({ checksum }) => checksum);
  const row = (label: string, side: keyof typeof held): Row => [
    label,
    `${held[side] ?? "none"}${matches[side] ? "  (same)" : ""}`,
  ];

  answer(
    options,
    { accountId, match, against, matches, checksums, ...held, stagedBytesHashed: staged !== null },
    [
      match
        ? { text: `MATCH: ${file} is ${subject}.`, style: "green" }
        : { text: `MISMATCH: ${file} is not ${subject}.`, style: "red" },
      listCaveat(reference, held[against]),
      ...rows(
        ...checksums.map((checksum): Row => ["Yours", checksum]),
        row("Proposed", "proposal"),
        row("Live", "live"),
      ),
      staged && "The staged bytes were downloaded and hashed here.",
      proposal &&
        against === "proposal" &&
        !staged &&
        "The staged bytes cannot be read back, so their checksum is the contract's word.",
    ],
  );
  return match ? EXIT.ok : EXIT.no;
}
