import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import { concatBytes, toBase64, utf8Encode, withLengthPrefix } from "@/lib/near/bytes";
import type { Action } from "@/lib/near/types";
import { ONE_NEAR, TGAS } from "@/lib/near/units";
import { type CommandRequest, equivalentCommands } from "./equivalents";
import { shellLine } from "./shell";

const folder = mkdtempSync(path.join(tmpdir(), "airlock-commands-"));
afterAll(() => rmSync(folder, { recursive: true }));

const TESTNET = { id: "testnet", rpcUrl: "https://test.rpc.fastnear.com" } as const;
const TAIL = "network-config testnet sign-with-keychain send";

function commands(actions: Action[], rest: Partial<CommandRequest> = {}) {
  const transaction = { signerId: "alice.testnet", receiverId: "app.testnet", actions };
  return equivalentCommands({ network: TESTNET, transaction, ...rest });
}

function call(args: Uint8Array): Action {
  return { type: "call", method: "m", args, gas: 30n * TGAS + 5n, deposit: 1n };
}

/** The arguments that `near` gets when a shell runs the line. */
function parse(line: string, shell = "bash"): string[] {
  const script = `near() { printf '%s\\0' "$@"; }; ${line}`;
  return execFileSync(shell, { input: script, cwd: folder, encoding: "utf8" }).split("\0").slice(0, -1);
}

describe.skipIf(process.platform === "win32")("in a real shell", () => {
  const tricks = [
    "'",
    '"',
    "\\",
    "\n",
    "\r",
    "$(touch x)",
    "`touch x`",
    ";touch x;",
    "!!",
    "~",
    "*",
    "{a,b}",
    "#",
    " ",
    "\x1b[201~",
    "\u202e",
    "’",
    "1",
    "=",
    "é🙂",
  ];
  const words = fc.sample(
    fc.oneof(
      fc.string({ unit: fc.constantFrom(...tricks) }),
      fc.string({ unit: "binary" }).filter((text) => !text.includes("\0")),
    ),
    { seed: 6, numRuns: 500 },
  );
  const line = shellLine(["near", ...words]);

  test("any text arrives as one argument, unchanged, from a line with nothing hidden in it", () => {
    expect(parse(line)).toEqual(words);
    expect(line).not.toMatch(/[\p{Cc}\p{Cf}‘’]/u);
  });

  test("a shell without bash's escapes runs none of it", () => {
    expect(parse(line, "sh")).toHaveLength(words.length);
    expect(readdirSync(folder)).not.toContain("x");
  });

  const code = Uint8Array.from({ length: 30_000 }, (_, index) => index * 7);
  const options = utf8Encode(JSON.stringify({ memo: "100% it's \\n $(touch x)" }));
  test.each([
    ["bare", code],
    ["after its length", withLengthPrefix(code)],
    ["before other fields", concatBytes(withLengthPrefix(code), options)],
    ["after options", concatBytes(withLengthPrefix(options), code)],
    ["in base64 within JSON", utf8Encode(`{"code":"${toBase64(code)}","method":"it's"}`)],
  ])("near-cli-rs gets the exact bytes of a call that holds the file %s", (_, args) => {
    const fileName = "-it's $HOME.wasm";
    writeFileSync(path.join(folder, fileName), code);
    const intent = { kind: "propose", code, initCall: null, memo: "", leavesGovernance: false } as const;
    const { nearCli } = commands([call(args)], {
      step: { kind: "intent", contractId: "app.testnet", intent },
      fileName,
    });
    const argv = parse(nearCli ?? "");
    expect(readFileSync(path.join(folder, argv[argv.indexOf("file-args") + 1] ?? "")).equals(args)).toBe(
      true,
    );
  });
});

test.each<[Action[], string]>([
  [
    [call(utf8Encode('{"a":1}'))],
    `contract call-function as-transaction app.testnet m text-args '{"a":1}' prepaid-gas '30.000000000005 Tgas' attached-deposit '1 yoctoNEAR' sign-as alice.testnet`,
  ],
  [
    [{ type: "transfer", amount: 1500n * ONE_NEAR }],
    "tokens alice.testnet send-near app.testnet '1500 NEAR'",
  ],
  [
    ["ed25519:a", "ed25519:b"].map((publicKey) => ({ type: "deleteKey", publicKey })),
    "account delete-keys app.testnet public-keys 'ed25519:a,ed25519:b'",
  ],
  [
    [
      { type: "createAccount" },
      { type: "transfer", amount: ONE_NEAR / 2n },
      { type: "addKey", publicKey: "ed25519:a", permission: "full" },
    ],
    "transaction construct-transaction alice.testnet receiver-id app.testnet add-action create-account add-action transfer '0.5 NEAR' add-action add-key grant-full-access use-manually-provided-public-key ed25519:a skip",
  ],
])("follows near-cli-rs's grammar: %#", (actions, expected) => {
  expect(commands(actions).nearCli).toBe(`near ${expected} ${TAIL}`);
});

test.skipIf(process.platform === "win32")("offers a Ledger, at the path that the page signed in with", () => {
  const tail = (ledgerPath?: string) =>
    parse(commands([call(new Uint8Array())], { ledgerPath }).nearCliLedger ?? "")
      .slice(-5)
      .join(" ");
  expect(tail()).toBe("sign-with-ledger --seed-phrase-hd-path 44'/397'/0'/0'/1' usb send");
  expect(tail("44'/397'/0'/0'/7'")).toBe("sign-with-ledger --seed-phrase-hd-path 44'/397'/0'/0'/7' usb send");
});

test("an upgrade without a proposal names its file, and never spells the code out", () => {
  const code = new Uint8Array(50_000).fill(7);
  const step = { kind: "upgrade", contractId: "app.testnet", method: "m", initCall: null, code } as const;
  expect(commands([call(code)], { step, fileName: "v2.wasm" })).toMatchObject({
    airlock: "airlock upgrade app.testnet v2.wasm --via m --network testnet --signer alice.testnet",
    nearCli: expect.stringContaining(" m file-args v2.wasm "),
  });
  const initCall = { method: "migrate", args: utf8Encode("{}"), gas: 50n * TGAS };
  expect(commands([{ type: "deploy", code }], { step: { ...step, method: null, initCall } })).toMatchObject({
    airlock: expect.stringContaining("contract.wasm --by-key --init migrate --init-args '{}' --init-gas 50 "),
    nearCli: expect.stringContaining("deploy-contract use-file contract.wasm"),
  });
});

test("says so where near-cli-rs cannot do it, or needs a connection", () => {
  expect(commands(Array(4).fill(call(new Uint8Array())))).toMatchObject({
    nearCli: null,
    notes: [expect.stringContaining("cannot express")],
  });
  const own = commands([call(Uint8Array.of(255))], {
    network: { id: "custom", rpcUrl: "https://node.example/?key=a&b" },
  });
  expect(own.airlock).toContain("--rpc 'https://node.example/?key=a&b'");
  expect(own.nearCli).toContain("base64-args /w==");
  expect(own.notes).toEqual([expect.stringContaining("add-connection")]);
});
