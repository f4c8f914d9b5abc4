import { describe, expect, test } from "vitest";
import { describeAdapter } from "@/lib/governance/adapters";
import { DEFAULT_RUNTIME_CONFIG } from "@/lib/near/runtime-config";
import { ONE_NEAR, TGAS } from "@/lib/near/units";
import { known, unknown } from "@/lib/review/known";
import { ASSUMED_NETWORK } from "@/lib/review/read-network";
import { CHECKS, runChecks } from "./run-checks";

const [LIVE, NEW, OTHER] = ["aa", "bb", "cc"].map((byte) => byte.repeat(32));
const [airlock, plugins, versionist, watchOnly] = (
  ["airlock", "near-plugins-0.5", "near-versionist", "watch-only"] as const
).map(describeAdapter);
const migrate = { method: "migrate", args: new Uint8Array(), gas: 50n * TGAS };
const proposal = {
  id: 4,
  checksum: NEW,
  size: 500_000,
  proposedAtNs: 0n,
  readyAtNs: 10n ** 12n,
  initCall: migrate,
  leavesGovernance: false,
};
const account = {
  checksum: LIVE,
  globalContract: null,
  balance: 20n * ONE_NEAR,
  locked: 0n,
  storageBytes: 1_000_000,
  blockHeight: 7,
};
const offline = unknown("The node did not answer.");
const notDone = { status: "not-done", reason: "The node cannot page." };

function binary(inspection = {}, { adapter = airlock, version = "1.9.0" } = {}) {
  const facts = {
    checksum: NEW,
    size: 500_000,
    problems: [],
    hostFunctions: [],
    unknownHostFunctions: [],
    powers: [],
    toolchain: null,
  };
  return known({
    inspection: { ...facts, methods: [...adapter.methods, "migrate"], ...inspection },
    metadata: { version },
  });
}

function contract(changes = {}) {
  return {
    accountId: "book.near",
    account,
    proposal,
    leftOver: null,
    cooldownMs: 1_000_000,
    lastDeployedChecksum: LIVE,
    ...changes,
  };
}

function succeeded(changes = {}) {
  return {
    status: "succeeded",
    gasBurnt: 70n * TGAS,
    suggestedGas: 160n * TGAS,
    headroom: ONE_NEAR,
    effects: { accessKeys: [], records: { listed: [] } },
    route: null,
    accounts: [],
    sent: [],
    openMethods: { before: [], after: [] },
    globalContract: null,
    notFollowed: [],
    callbacksNotRun: 0,
    behaviour: { differences: [], coverage: { methods: [{ status: "compared", kind: "view" }], groups: [] } },
    proof: { status: "proven", proposerId: "m.near", accepterIds: ["o.near"] },
    ...changes,
  };
}

const failed = (changes = {}) => ({
  status: "failed",
  step: "accept",
  route: null,
  failure: "no",
  cause: "other",
  rolledBack: true,
  headroom: 0n,
  ...changes,
});
const past = (entries, complete = true) => known({ entries, complete });
const entry = (status, changes = {}) => ({
  id: 2,
  status,
  checksum: NEW,
  closedAtNs: 0n,
  closedBy: "o.near",
  ...changes,
});
const proved = (status) => succeeded({ proof: { status, reason: "Why." } });
const route = (changes = {}) => ({
  id: "multisig",
  name: "request 1",
  delay: null,
  method: null,
  migration: { method: "migrate" },
  ...changes,
});
const routed = (changes) => ({ routed: true, rehearsal: succeeded({ route: route(changes) }) });
const onPlugins = { adapter: plugins, deployed: binary({ checksum: LIVE }, { adapter: plugins }) };
const becoming = (adapter) => ({ candidate: binary({}, { adapter }), nextAdapter: adapter });
const draft = { proposal: null, stagedMatches: null, transactionBytes: known(500_200) };

const SOUND = {
  contract: contract(),
  adapter: airlock,
  config: DEFAULT_RUNTIME_CONFIG,
  network: { ...ASSUMED_NETWORK, version: 88, configIsLive: true },
  routed: false,
  claimedChecksum: NEW,
  proposal,
  checksum: NEW,
  initCall: migrate,
  leavesGovernance: false,
  stagedMatches: known(true),
  deployed: binary({ checksum: LIVE }),
  candidate: binary({}, { version: "1.10.0" }),
  nextAdapter: airlock,
  transactionBytes: null,
  missingMembers: null,
  keys: known([{ publicKey: "ed25519:limited", permission: { receiverId: "other.near", methodNames: [] } }]),
  history: past([
    entry("deployed", { checksum: LIVE }),
    entry("rejected", { checksum: OTHER }),
    entry("replaced"),
  ]),
  rehearsal: succeeded(),
};

/** For each check: what differs from a sound upgrade, the level that it must give, and words that it must use. */
const CASES = {
  "proposal-current": [
    [{ contract: contract({ proposal: { ...proposal, approvals: ["o.near"] } }) }, "pass", /block 7/],
    [{ contract: contract({ proposal: { ...proposal, initCall: null } }) }, "blocker", /void.*replaced/],
    [{ contract: contract({ proposal: null }) }, "blocker", /closed/],
    [draft, null],
  ],
  "staged-code": [
    [{}, "pass", /hashed here/],
    [{ stagedMatches: known(false) }, "blocker", /another node/],
    [{ stagedMatches: offline }, "skipped", /did not answer/],
    [{ routed: true, stagedMatches: null, claimedChecksum: OTHER }, "warning", /only wrap/],
    [draft, null],
  ],
  "module-runs": [
    [{}, "pass", /this network's/],
    [{ network: { ...ASSUMED_NETWORK, version: 86 } }, "note", /protocol 86/],
    [{ candidate: binary({ unknownHostFunctions: ["tele\u202eport"] }) }, "blocker", /tele⟨U\+202E⟩port/],
    [
      { candidate: binary({ problems: [{ message: "It uses SIMD.", hint: "Turn it off." }] }) },
      "blocker",
      /SIMD. Turn it off/,
    ],
    [{ candidate: offline }, "skipped", /did not answer/],
  ],
  protocol: [
    [{}, "pass", /88/],
    [{ network: { ...ASSUMED_NETWORK, version: 89 } }, "warning", /protocol 89/],
  ],
  epoch: [
    [{}, null],
    [{ network: { ...ASSUMED_NETWORK, epochRead: () => unknown("No.") } }, "warning", /assumed/],
  ],
  "transaction-size": [
    [{ transactionBytes: known(1_572_864) }, "pass", /allowed/],
    [{ transactionBytes: known(1_572_865) }, "blocker", /1 byte over/],
    [{ transactionBytes: offline }, "skipped", /did not answer/],
    [{}, null],
  ],
  "init-method": [
    [{}, "pass", /exports migrate/],
    [{ initCall: { ...migrate, method: "Migrate" } }, "blocker", /does not export Migrate/],
    [{ candidate: offline }, "skipped", /did not answer/],
    [{ initCall: null }, null],
  ],
  "leaves-governance": [
    [{ leavesGovernance: true }, "warning", /no full-access key either/],
    [{ leavesGovernance: true, keys: offline }, "warning", /guard the contract. Make sure/],
    [{}, null],
  ],
  "upgrade-methods": [
    [{}, "pass", /Airlock/],
    [
      { candidate: binary({ methods: airlock.methods.filter((name) => name !== "reject_update") }) },
      "blocker",
      /lacks reject_update,/,
    ],
    [{ ...becoming(plugins) }, "blocker", /propose it as leaving/],
    [{ ...becoming(watchOnly), leavesGovernance: true }, "warning", /as expected/],
    [{ ...onPlugins, ...becoming(watchOnly) }, "blocker", /up_stage_code/],
    [{ ...onPlugins, ...becoming(describeAdapter("near-plugins-0.4")) }, "note", /near-plugins 0.4/],
    [{ ...onPlugins, candidate: binary() }, "note", /Airlock interface, without up_stage_code/],
    [{ candidate: offline }, "skipped", /did not answer/],
    [{ deployed: offline }, "skipped", /did not answer/],
    [{ adapter: watchOnly }, null],
  ],
  balance: [
    [{}, "pass", /1 NEAR stays free/],
    [
      { rehearsal: failed({ cause: "balance", headroom: -3n * ONE_NEAR }) },
      "blocker",
      /needs 3.02 NEAR more/,
    ],
    [{ rehearsal: notDone }, "note", /At least 9.98 NEAR.*migration/],
    [
      {
        ...draft,
        rehearsal: notDone,
        contract: contract({ proposal: null, account: { ...account, balance: 12n * ONE_NEAR } }),
      },
      "blocker",
      /3.04 NEAR.*staged copy/,
    ],
    [
      { ...onPlugins, rehearsal: notDone, candidate: binary({ size: 1_600_000 }) },
      "blocker",
      /1.04 NEAR.*new code/,
    ],
    [{ rehearsal: notDone, deployed: offline }, "skipped", /not known/],
  ],
  gas: [
    [{}, "pass", /burnt 70 Tgas. Attach 160 Tgas/],
    [{ rehearsal: succeeded({ gasIsTight: true }) }, "warning", /init call more gas/],
    [{ rehearsal: succeeded({ suggestedGas: 1000n * TGAS }) }, "warning", /nearly all/],
    [{ rehearsal: failed({ cause: "gas" }) }, "blocker", /has 50 Tgas of its own/],
    [{ rehearsal: failed({ cause: "gas", step: "propose" }) }, "blocker", /Staging/],
    [{ rehearsal: notDone, initCall: { ...migrate, gas: 1000n * TGAS } }, "blocker", /Give it less/],
    [{ rehearsal: notDone }, "skipped", /rehearsal/],
    [{ rehearsal: failed() }, "skipped", /rehearsal/],
  ],
  "rehearsal-outcome": [
    [{}, "pass", /live state/],
    [
      { rehearsal: failed(), initCall: null },
      "blocker",
      /“no”.*old code would stay.*name it as the init call/,
    ],
    [{ rehearsal: failed({ rolledBack: false }) }, "blocker", /new code would stay.*Fix the code/],
    [{ rehearsal: failed({ step: "propose" }) }, "blocker", /refuse this proposal/],
    [{ rehearsal: notDone }, "skipped", /No rehearsal was done. The node cannot page/],
    [{ rehearsal: failed({ cause: "gas" }) }, null],
  ],
  "upgradable-again": [
    [{}, "pass", /m.near proposed.*o.near deployed/],
    [{ rehearsal: proved("failed") }, "blocker", /lock the owners out/],
    [{ rehearsal: proved("failed"), leavesGovernance: true }, "warning", /Why/],
    [{ rehearsal: proved("unknown"), leavesGovernance: true }, "note", /Why/],
    [{ rehearsal: proved("unknown") }, "skipped", /Why/],
    [{ rehearsal: notDone }, "skipped", /No rehearsal/],
  ],
  "open-to-anyone": [
    [{}, null],
    [
      { rehearsal: succeeded({ openMethods: { before: [], after: ["tune"] } }) },
      "warning",
      /afterwards tune/,
    ],
    [
      { rehearsal: succeeded({ openMethods: { before: ["tune"], after: [] } }) },
      "warning",
      /new code closes it/,
    ],
    [
      { rehearsal: failed({ route: route({ method: { method: "tune", anyone: true } }) }) },
      "warning",
      /now tune/,
    ],
  ],
  route: [
    [{}, null],
    [routed(), "note", /no delay/],
    [routed({ delay: "9 blocks" }), "pass", /waits 9 blocks/],
    [routed({ id: "key" }), "warning", /no full-access key/],
    [routed({ migration: null }), "warning", /without migrate/],
  ],
  "hidden-failure": [
    [routed(), null],
    [routed({ migration: { method: "migrate", failureIsHidden: true } }), "note", /read as a success/],
  ],
  "migration-atomic": [
    [{}, null],
    [routed(), "pass", /old code stayed/],
    [routed({ migration: { method: "migrate", failureLeavesNewCode: true } }), "warning", /later receipt/],
    [routed({ migration: null }), "note", /another transaction/],
  ],
  "side-effects": [
    [{}, "pass", /no access key/],
    [
      { rehearsal: succeeded({ effects: { accessKeys: [{ change: "added", permission: "full" }] } }) },
      "warning",
      /adds a full-access key/,
    ],
    [
      {
        rehearsal: succeeded({
          sent: [{ receiverId: "x.near", deposit: ONE_NEAR }],
          notFollowed: [{ receiverId: "x.near" }],
        }),
      },
      "warning",
      /sends 1 NEAR away, calls x.near.*on x.near is unknown/,
    ],
    [{ rehearsal: notDone }, "skipped", /No rehearsal/],
  ],
  "new-powers": [
    [
      {
        deployed: binary({ powers: ["write to its storage"] }),
        candidate: binary({ powers: ["write to its storage", "delete from its storage"] }),
      },
      "note",
      /only overwrite/,
    ],
    [
      { deployed: binary({ powers: ["stake"] }), candidate: binary({ powers: ["stake"] }) },
      "pass",
      /nothing/,
    ],
    [{ candidate: binary({ toolchain: { language: "JavaScript" } }) }, "note", /every host function/],
    [{ candidate: binary({ powers: ["add access keys"] }) }, "warning", /can now add access keys/],
    [{ candidate: offline }, "skipped", /did not answer/],
  ],
  "init-call-covered": [
    [onPlugins, "note", /migrate runs as the contract/],
    [{ ...onPlugins, initCall: null }, "note", /without one/],
    [{}, null],
  ],
  "already-deployed": [
    [{}, "pass", /not the same/],
    [{ checksum: LIVE, deployed: offline }, "warning", /Only the init call/],
    [{ checksum: LIVE, initCall: null }, "warning", /change nothing/],
    [
      {
        deployed: offline,
        contract: contract({ account: { ...account, checksum: null, globalContract: "g.near" } }),
      },
      "skipped",
      /did not answer/,
    ],
  ],
  rollback: [
    [{}, "pass", /not deployed this code before/],
    [{ candidate: binary({}, { version: "1a2b3c4" }) }, "pass", /not deployed/],
    [{ history: past([entry("deployed")], false) }, "warning", /Proposal 2 deployed this code on 1970-01-01/],
    [
      { history: offline, candidate: binary({}, { version: "v1.8" }) },
      "warning",
      /v1.8, and the live code 1.9.0/,
    ],
    [{ history: past([], false) }, "skipped", /older ones were not read/],
    [{ history: offline }, "skipped", /did not answer/],
  ],
  "rejected-before": [
    [{}, "pass", /No rejected proposal/],
    [
      { history: past([entry("rejected", { reason: "no\naudit" })]) },
      "warning",
      /o.near rejected it as proposal 2: “no⟨U\+000A⟩audit”/,
    ],
    [{ history: offline }, "skipped", /did not answer/],
  ],
  "live-code": [
    [{}, "pass", /last deploy/],
    [{ contract: contract({ lastDeployedChecksum: null }) }, "note", /cannot vouch/],
    [{ contract: contract({ lastDeployedChecksum: OTHER }) }, "warning", /full-access key/],
    [
      {
        ...onPlugins,
        history: unknown("It keeps no history."),
        contract: contract({ lastDeployedChecksum: null }),
      },
      null,
    ],
  ],
  "full-access-keys": [
    [{}, "pass", /no full-access key/],
    [
      { keys: known([{ publicKey: "ed25519:root", permission: "full" }]) },
      "warning",
      /1 full-access key .*ed25519:root/,
    ],
    [{ keys: offline }, "skipped", /did not answer/],
  ],
  "function-call-keys": [
    [{}, "pass", /No function-call key/],
    [
      {
        keys: known([{ publicKey: "ed25519:own", permission: { receiverId: "book.near", methodNames: [] } }]),
      },
      "warning",
      /any method.*ed25519:own/,
    ],
    [{ keys: offline }, "skipped", /did not answer/],
  ],
  cooldown: [
    [{ contract: contract({ cooldownMs: 0 }) }, "pass", /waits 16/],
    [{ proposal: { ...proposal, readyAtNs: 0n } }, "warning", /zero/],
    [{ ...draft, contract: contract({ cooldownMs: 0 }) }, "warning", /zero/],
    [{ ...draft, adapter: versionist, contract: contract({ cooldownMs: null }) }, "note", /only while/],
  ],
  "global-contract": [
    [{}, "pass", /does not use/],
    [{ contract: contract({ account: { ...account, globalContract: "g.near" } }) }, "warning", /g.near/],
    [{ rehearsal: succeeded({ globalContract: "g.near" }) }, "warning", /g.near can then replace/],
    [routed({ id: "publisher" }), "note", /every user.*burns 50 NEAR/],
  ],
};

/** These have their cases beside the comparison of behaviour and the reading of sources. */
const TESTED_ELSEWHERE = ["access", "stored-data", "views", "calls", "members", "source"];

describe.each(Object.keys(CHECKS).filter((id) => !TESTED_ELSEWHERE.includes(id)))("%s", (id) => {
  test.each(CASES[id].map(([changes, level, words]) => ({ changes, level, words })))(
    "case %# gives $level",
    ({ changes, level, words }) => {
      const result = CHECKS[id]({ ...SOUND, ...changes });
      expect(result?.level ?? null).toBe(level);
      if (words) expect(`${result.title} ${result.detail}`).toMatch(words);
    },
  );
});

test("a sound upgrade passes every check that applies", () => {
  expect(runChecks(SOUND).filter(({ level }) => level !== "pass")).toEqual([]);
});

test("with nothing learnt nothing is blocked, and only what the account itself shows passes", () => {
  const blind = {
    stagedMatches: offline,
    deployed: offline,
    candidate: offline,
    keys: offline,
    history: offline,
  };
  const findings = runChecks({ ...SOUND, ...blind, rehearsal: notDone });
  expect(
    findings.filter(({ level }) => level !== "skipped").map(({ id, level }) => `${level} ${id}`),
  ).toEqual(
    ["proposal-current", "protocol", "already-deployed", "live-code", "cooldown", "global-contract"].map(
      (id) => `pass ${id}`,
    ),
  );
});

test.each(["gas", "balance", "other"])(
  "a rehearsal that failed for %s always gives a blocker, first",
  (cause) => {
    expect(runChecks({ ...SOUND, leavesGovernance: true, rehearsal: failed({ cause }) })[0].level).toBe(
      "blocker",
    );
  },
);
