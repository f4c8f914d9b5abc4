import { publisherOf } from "@/lib/governance/global-code";
import type { GovernedContract } from "@/lib/governance/model";
import type { Reader } from "@/lib/governance/reader";
import type { PendingUpgrade } from "@/lib/governance/route";
import { describeInput, type UpgradeMethod } from "@/lib/governance/routes/own-method";
import { hasCode } from "@/lib/near/error";
import { viewAccessKeys } from "@/lib/near/read";
import { revealLine } from "@/lib/near/text";
import type { NearClient } from "@/lib/near/types";
import { type Known, learn } from "@/lib/review/known";
import type { FoundMethods } from "@/lib/review/routes/find-methods";
import { readPendingUpgrades, readUpgradeMethods } from "@/lib/review/routes/read-routes";
import { checksumRows, names, rows, section } from "./layout";
import type { Line } from "./terminal";

/** The ways in which an account's code can change, besides its interface and its own keys. */
export interface RouteStatus {
  methods: Known<FoundMethods>;
  pending: Known<PendingUpgrade[]>;
  /** Null unless a publisher can replace the code. Its keys are null if they could not be listed. */
  publisher: { accountId: string; fullAccessKeys: string[] | null } | null;
}

/** Null where the account has more keys than can be listed. */
export async function readFullAccessKeys(
  client: NearClient,
  accountId: string,
  blockId: string,
): Promise<string[] | null> {
  try {
    const keys = await viewAccessKeys(client, accountId, { blockId });
    return keys.filter(({ permission }) => permission === "full").map(({ publicKey }) => publicKey);
  } catch (error) {
    if (hasCode(error, "TOO_MANY_KEYS")) return null;
    throw error;
  }
}

export async function readRouteStatus(
  reader: Reader,
  contract: GovernedContract,
  callerIds: string[],
): Promise<RouteStatus> {
  const publisherId = publisherOf(contract.account);
  const [methods, pending, fullAccessKeys] = await Promise.all([
    learn(readUpgradeMethods(reader, contract, callerIds)),
    learn(readPendingUpgrades(reader, contract)),
    publisherId === null ? null : readFullAccessKeys(reader.client, publisherId, contract.account.blockHash),
  ]);
  return {
    methods,
    pending,
    publisher: publisherId === null ? null : { accountId: publisherId, fullAccessKeys },
  };
}

function gapsOf({ methods, pending }: RouteStatus): string[] {
  return [
    !methods.ok && `Its own upgrade methods were not looked for. ${methods.why}`,
    methods.ok &&
      !methods.value.complete &&
      "Some methods were not tried in full, since they read too much of the state.",
    !pending.ok && `Its pending upgrades could not be read. ${pending.why}`,
  ].filter((gap) => gap !== false);
}

function methodRecord(found: UpgradeMethod): object {
  const { method, encoding, anyone, callers, deposit, calls } = found;
  const argument = "names" in found ? (found.names[0] ?? null) : null;
  return {
    method,
    encoding,
    callers: anyone ? ["anyone"] : callers,
    anyone,
    deposit: `${deposit}`,
    argument,
    otherArgument: ("other" in found && found.other) || null,
    calls,
  };
}

export function routeRecord(status: RouteStatus): object {
  const { methods, pending, publisher } = status;
  return {
    routes: methods.ok ? methods.value.methods.map(methodRecord) : [],
    pendingUpgrades: pending.ok ? pending.value : [],
    routeGaps: gapsOf(status),
    publisher,
  };
}

/** For the top of the output. */
export function openMethodLines({ methods }: RouteStatus): Line[] {
  return (methods.ok ? methods.value.methods : [])
    .filter(({ anyone }) => anyone)
    .flatMap(({ method }): Line[] => [
      {
        text: `DANGER: ANYONE CAN REPLACE THIS CONTRACT'S CODE, by calling ${revealLine(method)}.`,
        style: "red",
      },
      "On a copy, a stranger deployed code of their own with it. That gives them the account and its funds.",
      "",
    ]);
}

export function pendingLines(pending: PendingUpgrade): Line[] {
  const { title, accountId, holderId, id, checksum, approvals, approvalsNeeded, waitsFor, codeOnChain } =
    pending;
  const tally = approvalsNeeded !== null && `${approvals.length} of ${approvalsNeeded}`;
  return section(
    `${title}: an upgrade of ${accountId}`,
    rows(
      ...(checksum ? checksumRows("SHA-256", checksum) : []),
      ["Approvals", [tally, names(approvals.map((name) => revealLine(name)))].filter(Boolean).join(": ")],
      ["State", waitsFor],
      [
        "To review it",
        `airlock review ${holderId} --pending ${id}${codeOnChain ? "" : " --file YOUR_BUILD"}`,
      ],
    ),
  );
}

function methodLines(found: UpgradeMethod): Line[] {
  return rows(
    ["Method", revealLine(found.method)],
    ["  takes", describeInput(found)],
    ["  from", found.anyone ? "ANYONE" : names(found.callers)],
    ["  then calls", names(found.calls.map((name) => revealLine(name))) || "nothing"],
  );
}

export function routeLines(status: RouteStatus): Line[] {
  const { methods, pending, publisher } = status;
  const keys = publisher?.fullAccessKeys;
  return [
    ...(pending.ok ? pending.value.flatMap(pendingLines) : []),
    ...section(
      "Its own upgrade methods, which have no delay",
      methods.ok ? methods.value.methods.flatMap(methodLines) : [],
    ),
    ...(publisher
      ? section(`Its publisher ${publisher.accountId} can replace the code at any time`, [
          ...(keys ?? []).map((key) => `  full-access key ${key}`),
          keys?.length === 0 && "  It has no full-access key, so only its own contract can publish.",
          !keys && "  It has too many keys to list.",
        ])
      : []),
    ...section(
      "Not known",
      gapsOf(status).map((gap) => `  ${gap}`),
    ),
  ];
}
