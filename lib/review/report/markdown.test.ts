import fc from "fast-check";
import { fromMarkdown } from "mdast-util-from-markdown";
import { gfmFromMarkdown } from "mdast-util-gfm";
import { gfm } from "micromark-extension-gfm";
import { describe, expect, it } from "vitest";
import { TGAS } from "@/lib/near/units";
import { reviewMarkdown } from "./markdown";
import { codeBlock, codeSpan, prose } from "./markdown-text";

const SUM = "ab".repeat(32);
const parse = (text) => fromMarkdown(text, { extensions: [gfm()], mdastExtensions: [gfmFromMarkdown()] });
const nodesOf = (node) => [node, ...(node.children ?? []).flatMap(nodesOf)];
const textOf = (node) => node.value ?? node.children.map(textOf).join("");

/** A report with `text` in every place where the chain or a binary has a say. */
function reportWith(text, subject = {}) {
  const call = { method: text, args: text, callerId: "alice.near", deposit: 1n };
  const answers = { before: { kind: "value", text }, after: { kind: "failure", text } };
  const examples = [[], [{ kind: "added", text }]].map((diff) => ({ call, ...answers, diff, summary: text }));
  const binary = (version) => ({ inspection: { size: 1000 }, metadata: { version, link: text } });
  const type = { kind: "type", name: text, changes: [text], impact: "breaks", takenBy: [text], givenBy: [] };
  const review = {
    checksum: SUM,
    verdict: { level: "warning", headline: "1 warning to weigh", coverage: [text] },
    findings: ["warning", "note", "pass"].map((level) => ({
      id: "calls",
      level,
      title: text,
      detail: text,
      examples,
    })),
    verifiedChecksum: SUM,
    account: { checksum: "cd".repeat(32), blockHeight: 123_456_789, blockHash: text },
    initCall: { method: text, args: text, gas: 50n * TGAS },
    changes: {
      before: binary("1"),
      after: binary(`2${text}`),
      comparison: {
        methodsAdded: [text],
        methodsRemoved: [text],
        powersAdded: [],
        powersRemoved: [],
        callerChanges: [type],
      },
    },
    rehearsal: {
      status: "succeeded",
      signerId: "owner.near",
      assumptions: [text],
      gasBurnt: TGAS,
      suggestedGas: null,
      logs: [text],
      route: { name: text },
      accounts: [],
      notFollowed: [{ receiverId: "other.near", actions: [text] }],
      effects: {
        storageBytesBefore: 1,
        storageBytesAfter: 2,
        records: { listed: [{ change: "added", key: text }] },
        accessKeys: [],
      },
      proof: { status: "failed", reason: text },
      behaviour: {
        asked: examples.slice(0, 1),
        coverage: {
          methods: [{ name: text, status: "compared" }],
          groups: [{ name: text, sampled: 2, read: 0 }],
          interrupted: text,
        },
      },
    },
  };
  return reviewMarkdown(review, {
    chainId: "mainnet",
    contract: { accountId: "app.near", nowNs: 0n },
    subject: { kind: "pending", proposal: { id: 3, checksum: SUM, proposer: text, memo: text }, ...subject },
    signers: [],
    fileName: "my build.wasm",
  });
}

const PIECES = [
  ..."\n\r\t `*_~#>-+=|\\[]()!<>&@:.$^\"'1aé\u202e\u2028\u00a0\0",
  ...[
    "\n\n",
    "\n# ",
    "\n===\n",
    "\n```\n",
    "\n~~~\n",
    "``",
    "    ",
    "1. ",
    "1) ",
    "- [x] ",
    "\n|a|\n|-|\n",
    "[^1]",
    "\n[a]: b",
  ],
  ...[
    "[x](https://a.example)",
    "![x](a.png)",
    "https://a.example",
    "www.a.example",
    "a@b.example",
    "a.example",
  ],
  ...[
    "<img src=x>",
    "<!--",
    "<details>",
    "&#64;all",
    "@octocat",
    "@org/team",
    "#12",
    "GH-12",
    "deadbeef1",
    ":tada:",
    "word ",
  ],
];
const hostile = fc
  .array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 8 })
  .map((pieces) => pieces.join(""));

describe("the chain's text", () => {
  const outline = (nodes) =>
    nodes
      .filter(({ type }) => ["heading", "strong", "list", "code"].includes(type))
      .map((node) => (node.type === "heading" || node.type === "strong" ? textOf(node) : node.type));
  const PLAIN = ["root", "heading", "paragraph", "list", "listItem", "strong", "text", "inlineCode", "code"];

  it("adds nothing to a report's structure, and gives a forum nothing to link or mention", () => {
    const expected = outline(nodesOf(parse(reportWith("word"))));
    const property = fc.property(
      hostile.filter((text) => text.trim() !== ""),
      (text) => {
        const nodes = nodesOf(parse(reportWith(text)));
        expect(nodes.map(({ type }) => type).filter((type) => !PLAIN.includes(type))).toEqual([]);
        expect(outline(nodes)).toEqual(expected);
        const outsideCode = nodes.flatMap(({ type, value }) => (type === "text" ? value : [])).join(" ");
        expect(outsideCode).not.toMatch(/[@#<[$\u202e]|\p{L}\.\p{L}|:\w|GH-\d|\b[\da-f]{7,}\b/iu);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 20 });
  });

  it("is one paragraph of text and code, with no word lost", () => {
    const property = fc.property(
      hostile.filter((text) => /^[ -~\n]*[!-~][ -~\n]*$/.test(text)),
      (text) => {
        const [root, paragraph, ...inside] = nodesOf(parse(prose(text)));
        expect([
          paragraph.type,
          ...inside.map(({ type }) => type).filter((type) => type !== "text" && type !== "inlineCode"),
        ]).toEqual(["paragraph"]);
        expect(textOf(root)).toBe(text.trim().replace(/\s+/g, " "));
        expect(textOf(parse(codeBlock(text)))).toBe(text);
        expect(textOf(parse(`a ${codeSpan(text)}`))).toBe(`a ${text.replaceAll("\n", "⟨U+000A⟩")}`);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

it("puts the verdict first, then the coverage, the checksum and the block", () => {
  expect(reportWith("Two of three methods.")).toMatch(
    new RegExp(
      `^# Upgrade review: 1 warning to weigh\n\n- Two of three methods\\.\n.*${SUM}.*123456789.*## Findings`,
      "s",
    ),
  );
});

it("says how to reproduce it, with the reviewer's own calls", () => {
  const command = (subject) =>
    parse(reportWith("get", subject)).children.findLast(({ type }) => type === "code").value;
  expect(command()).toBe(
    `airlock review app.near --checksum ${SUM} --call alice.near:get+1=get --network mainnet --block 123456789`,
  );
  const initCall = { method: "migrate", args: Buffer.from('{"a": 1}'), gas: 20n * TGAS };
  expect(command({ kind: "draft", initCall, leavesGovernance: true })).toContain(
    `review app.near 'my build.wasm' --init migrate --init-args '{"a": 1}' --init-gas 20 --leaves-governance `,
  );
});
