import { createHash } from "node:crypto";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { toBase58 } from "@/lib/near/bytes";
import { parseChecksums } from "./parse-checksum";

const digest = (text, algorithm = "sha256") => createHash(algorithm).update(text).digest();
const [BLOCK, TX, KEY] = ["block", "tx", "key"].map((text) => toBase58(digest(text)));
const IMPLICIT = digest("implicit").toString("hex");
const found = (text) => parseChecksums(text).map(({ checksum }) => checksum);
const wrap = (text, width) => text.replace(new RegExp(`.{${width}}(?=.)`, "g"), "$&\n");

function outputs(bytes) {
  const [hex, base58] = [bytes.toString("hex"), toBase58(bytes)];
  const account = { amount: "1", block_hash: BLOCK, block_height: 7, code_hash: base58, locked: "0" };
  const reply = { jsonrpc: "2.0", result: account, id: "dontcare" };
  const outcome = {
    receipts_outcome: [
      {
        block_hash: BLOCK,
        id: TX,
        outcome: { receipt_ids: [TX, KEY] },
        proof: [{ direction: "Left", hash: KEY }],
      },
    ],
    transaction: {
      actions: [{ DeployContract: { code: bytes.toString("base64") } }],
      hash: TX,
      public_key: `ed25519:${KEY}`,
      signer_id: IMPLICIT,
    },
  };
  return {
    "a node's reply": JSON.stringify(reply),
    "a reply through jq": JSON.stringify(reply, null, 2),
    "a reply in a log's string": JSON.stringify({ body: JSON.stringify(reply) }),
    "a global contract's account": JSON.stringify({
      ...account,
      code_hash: "1".repeat(32),
      global_contract_hash: base58,
    }),
    view_code: JSON.stringify({ block_hash: BLOCK, code_base64: "AGFzbQEAAAA".repeat(500), hash: base58 }),
    "a view's bytes": JSON.stringify({ block_hash: BLOCK, result: [...Buffer.from(`"${base58}"`)] }),
    "a deploy's outcome": JSON.stringify(outcome),
    "a deploy's outcome through jq": JSON.stringify(outcome, null, 2),
    "near-cli": `Account app.near\n{\n  block_hash: \x1b[32m'${BLOCK}'\x1b[39m,\n  code_hash: \x1b[32m'${base58}'\x1b[39m,\n}`,
    Python: `{'blockHash': '${BLOCK}', 'codeHash': '${base58}'}`,
    "near-cli-rs": ` ${IMPLICIT.slice(0, 9)}.near    At block #167 \n              (${BLOCK}) \n-----\n \x1b[32mLocal Contract (SHA-256 checksum hex)\x1b(B\x1b[m  \x1b[33m${hex}\x1b[0m \n`,
    "cargo-near": `image: sourcescan/cargo-near:0.13@sha256:${IMPLICIT}\n│    - SHA-256 checksum hex : ${hex}\n│    - SHA-256 checksum bs58: ${base58}\n`,
    "a box": `┌──┬──┐\n│ Block hash │ ${BLOCK} │\n├──┼──┤\n│Code hash│${base58}│\n└──┴──┘`,
    "a wrapped cell": `│ SHA-256 │ ${hex.slice(0, 25)} │ a.wasm │\n│         │ ${hex.slice(25, 50)} │        │\n│         │ ${hex.slice(50).padEnd(25)} │        │`,
    "a session": `\x1b]0;me@box: ~\x07\x1b[01;32mme@box\x1b[00m:~$ near tx-status ${TX}\r\nme@box:~$ sha256sum a.wasm\r\n\x1b[?2004l\r${hex}  a.wasm\r\nme@box:~$ `,
    "output that runs into the prompt": `${hex}alice@box:~$ `,
    zsh: `➜  app git:(main) cut -c1-64 sums\n${hex}%`,
    "grep's colours": `\x1b[01;31m\x1b[K${hex.slice(0, 6)}\x1b[m\x1b[K${hex.slice(6)}  a.wasm`,
    "colours without their escape": `[32m${hex}[0m`,
    "a CI log": `2026-01-02T03:04:05.6789012Z ^[[36;1m${hex}^[[0m  a.wasm\n2026-01-02T03:04:05.6789013Z done`,
    "a Docker build": `#12 0.412 ${hex}  a.wasm`,
    Markdown: `- **Transaction:** \`${TX}\`\n- **Checksum:** **${hex}**`,
    "Airlock's page": `SHA-256 ${hex.match(/.{8}/g).join(" ")} Copy`,
    "a command alone": `$ airlock accept app.near --checksum ${hex}`,
  };
}

const BYTES = digest("guest book");
it.each(Object.entries(outputs(BYTES)))("finds only the checksum in %s", (_tool, text) => {
  expect(found(text)).toEqual([BYTES.toString("hex")]);
});

it("finds any checksum in each of them", () => {
  const property = fc.property(fc.nat(), (seed) => {
    const bytes = digest(`${seed}`);
    for (const [tool, text] of Object.entries(outputs(bytes)))
      expect(found(text), tool).toEqual([bytes.toString("hex")]);
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

describe("in a window of any width", () => {
  const [hex, base58] = [BYTES.toString("hex"), toBase58(BYTES)];
  it.each([
    outputs(BYTES)["a node's reply"],
    `${hex}  target/near/app.wasm`,
    `    - SHA-256 checksum hex : ${hex}`,
    `    - SHA-256 checksum bs58: ${base58}`,
    `SHA256 (target/near/app.wasm) = ${hex}`,
    `{\n  block_hash: '${BLOCK}',\n  code_hash: '${base58}',\n}`,
  ])("%j", (text) => {
    for (let width = 20; width <= 120; width++)
      expect(found(wrap(text, width)), `at ${width}`).toEqual([hex]);
  });
});

it.each([
  [/no code/, JSON.stringify({ block_hash: BLOCK, code_hash: "1".repeat(32) })],
  [/a block, a transaction or a key/, `Transaction ID: ${TX}\nPublic key: ed25519:${KEY}`],
  [/like MD5/, ["a", "b"].map((name) => `${digest(name, "md5").toString("hex")}  ${name}.wasm`).join("\n")],
])("says %s rather than give a false mismatch", (said, text) => {
  expect(() => parseChecksums(text)).toThrow(said);
});
