import { describeAdapter } from "@/lib/governance/adapters";
import { readCode } from "@/lib/governance/code";
import type { GovernedContract } from "@/lib/governance/model";
import { readContract } from "@/lib/governance/read-contract";
import type { Reader } from "@/lib/governance/reader";
import type { PendingUpgrade } from "@/lib/governance/route";
import { parseAccountId } from "@/lib/near/account-id";
import { AirlockError } from "@/lib/near/error";
import { revealLine } from "@/lib/near/text";
import type { Subject, Via } from "@/lib/review/model";
import { readPendingUpgrades, readRoute, routedSubject } from "@/lib/review/routes/read-routes";
import { sha256Hex } from "@/lib/wasm/checksum";
import { listMethods } from "@/lib/wasm/methods";
import { matchChecksum } from "@/lib/wasm/parse-checksum";
import type { Reference } from "@/lib/wasm/read-reference";
import { readCodeFile } from "./files";
import { readInitCall } from "./init-call";
import { checksumRows, rows, section } from "./layout";
import { type ReferenceOptions, readOwnReference, requireMatch } from "./reference";
import { pendingSubject, type ReviewOptions } from "./run-review";
import { proposalLines } from "./show-contract";
import { pendingLines } from "./show-routes";
import type { Line } from "./terminal";

export interface ViaOptions {
  via?: string;
  as?: string;
  byKey?: boolean;
}

export interface SubjectOptions extends ReferenceOptions, ReviewOptions, ViaOptions {
  pending?: string;
}

export interface Reviewed {
  /** The one whose code changes, which a multisig's request may put on another account. */
  contract: GovernedContract;
  subject: Subject;
  heading: Line[];
  pending?: PendingUpgrade;
}

/** The route that --via, --as and --by-key name. Without them it is left to be found. */
export async function readVia(
  reader: Reader,
  { accountId, account }: GovernedContract,
  options: ViaOptions,
): Promise<Via> {
  const { via: method, as: caller, byKey } = options;
  if (method !== undefined) {
    const methods = account.checksum ? listMethods(await readCode(reader, accountId, account)) : [];
    if (!methods.includes(method)) {
      throw new AirlockError("METHOD_NOT_FOUND", `${accountId} has no method "${revealLine(method)}".`, {
        hint: `Leave --via out to have it found, or see: airlock status ${accountId}`,
      });
    }
  }
  return {
    method,
    callerId: caller === undefined ? undefined : parseAccountId(caller),
    route: byKey ? "key" : undefined,
  };
}

async function isFor(
  reader: Reader,
  holder: GovernedContract,
  pending: PendingUpgrade,
  { entries, code }: Reference,
): Promise<boolean> {
  if (pending.checksum !== null) return Boolean(matchChecksum(entries, pending.checksum));
  return code !== undefined && pending.id === (await (await readRoute(reader, holder))?.idOf?.(code));
}

async function findFor(
  reader: Reader,
  holder: GovernedContract,
  all: PendingUpgrade[],
  reference: Reference,
): Promise<PendingUpgrade | undefined> {
  for (const pending of all) if (await isFor(reader, holder, pending, reference)) return pending;
  return undefined;
}

/** One that a multisig, a vote or a delay holds. */
async function routed(reader: Reader, holder: GovernedContract, options: SubjectOptions): Promise<Reviewed> {
  const all = await readPendingUpgrades(reader, holder);
  const reference = await readOwnReference(options);
  const chosen =
    options.pending === undefined
      ? ((reference && (await findFor(reader, holder, all, reference))) ??
        (all.length === 1 ? all[0] : undefined))
      : all.find(({ id }) => id === options.pending?.replace(/^#/, ""));
  if (all.length === 0) {
    throw new AirlockError("NO_PROPOSAL", `No upgrade is proposed on ${holder.accountId}.`, {
      hint: "To review a file before it is proposed: airlock review ACCOUNT FILE.",
    });
  }
  if (!chosen) {
    throw new AirlockError(
      "USAGE",
      `The pending upgrades of ${holder.accountId} are: ${all.map(({ id }) => id).join(", ")}.`,
      {
        hint: "Name one of them with --pending ID.",
      },
    );
  }
  if (options.init !== undefined)
    throw new AirlockError("USAGE", `${chosen.title} has fixed its init call.`, {
      hint: "Leave --init out.",
    });
  if (reference && chosen.checksum) requireMatch(reference, chosen.checksum);
  const subject = await routedSubject(reader, holder, chosen, reference?.code ?? null);
  const blockId = holder.account.blockHash;
  return {
    contract:
      chosen.accountId === holder.accountId
        ? holder
        : await readContract(reader, chosen.accountId, { blockId }),
    subject: { ...subject, leavesGovernance: options.leavesGovernance },
    heading: [...pendingLines(chosen), ...rows(["Your checksum", reference ? "MATCH" : "not compared"])],
    pending: chosen,
  };
}

async function pending(
  reader: Reader,
  contract: GovernedContract,
  options: SubjectOptions,
): Promise<Reviewed> {
  const { proposal } = contract;
  if (!proposal || options.pending !== undefined) return routed(reader, contract, options);
  const reference = await readOwnReference(options);
  if (reference) requireMatch(reference, proposal.checksum);
  const own = { ownBuild: reference?.code, initCall: await readInitCall(options) };
  return {
    contract,
    subject: pendingSubject(contract, proposal, own, options),
    heading: [
      ...proposalLines(contract, proposal),
      ...rows(["Your checksum", reference ? "MATCH" : "not compared"]),
    ],
  };
}

async function draft(
  reader: Reader,
  contract: GovernedContract,
  file: string,
  options: SubjectOptions,
): Promise<Reviewed> {
  if ((options.checksum ?? options.file) !== undefined) {
    throw new AirlockError("USAGE", "--checksum and --file compare with the open proposal, not with FILE.", {
      hint: "Leave FILE out to review the open proposal.",
    });
  }
  const code = await readCodeFile(file);
  const checksum = await sha256Hex(code);
  const via = await readVia(reader, contract, options);
  const named = (via.method ?? via.route) !== undefined;
  // Someone who brings the proposed code means the proposal, with the init call that it has.
  if (!named && !options.init) {
    const held = await readPendingUpgrades(reader, contract);
    const proposed =
      checksum === contract.proposal?.checksum ||
      (await findFor(reader, contract, held, { entries: [{ checksum, name: null }], code }));
    if (proposed || options.pending !== undefined) return pending(reader, contract, { ...options, file });
  }
  const { leavesGovernance = false } = options;
  const open = contract.proposal && "This is NOT the open proposal. To review that, leave the file out.";
  const verb =
    describeAdapter(contract.adapter).capabilities.propose && !named ? "proposed to" : "deployed on";
  return {
    contract,
    subject: { kind: "draft", code, initCall: await readInitCall(options), memo: "", leavesGovernance, via },
    heading: section(
      `${file}, as if ${verb} ${contract.accountId}`,
      rows(...checksumRows("SHA-256", checksum), ["", open]),
    ),
  };
}

/** What `airlock review ACCOUNT [FILE]` means. */
export function readSubject(
  reader: Reader,
  contract: GovernedContract,
  file: string | undefined,
  options: SubjectOptions,
): Promise<Reviewed> {
  if (file !== undefined) return draft(reader, contract, file, options);
  if ((options.via ?? options.as ?? options.byKey) === undefined) return pending(reader, contract, options);
  throw new AirlockError(
    "USAGE",
    "--via, --as and --by-key say how a file is deployed, and no file was given.",
    {
      hint: "Add it: airlock review ACCOUNT FILE --via METHOD.",
    },
  );
}
