// One review in a process of its own, so that its time and memory are not the chain's or an earlier review's.
// The arguments are the node's address, the account, the new code's file and the init method, if any.
import { readFileSync } from "node:fs";
import { readContract } from "@/lib/governance/read-contract";
import { createReader } from "@/lib/governance/reader";
import { createClient } from "@/lib/near/client";
import { jsonBytes } from "@/lib/near/json";
import type { NearClient } from "@/lib/near/types";
import { TGAS } from "@/lib/near/units";
import { reviewUpgrade } from "@/lib/review/review-upgrade";

export interface ReviewCost {
  firstFindingsMs: number;
  totalMs: number;
  requests: number;
  peakMegabytes: number;
  methods: number;
  warns: boolean;
}

const [rpcUrl = "", accountId = "", file = "", method] = process.argv.slice(2);
const node = createClient({ rpcUrls: [rpcUrl] });
let requests = 0;
const client: NearClient = {
  ...node,
  request(...args) {
    requests++;
    return node.request(...args);
  },
};

const start = performance.now();
let firstFindingsMs = Number.POSITIVE_INFINITY;
const reader = createReader(client);
const code = new Uint8Array(readFileSync(file));
const initCall = method ? { method, args: jsonBytes({}), gas: 200n * TGAS } : null;
const subject = { kind: "draft", code, initCall, memo: "", leavesGovernance: false } as const;
const { rehearsal } = await reviewUpgrade(
  reader,
  { contract: await readContract(reader, accountId), subject, signers: [], views: [] },
  {
    onProgress({ findings }) {
      if (findings) firstFindingsMs = Math.min(firstFindingsMs, performance.now() - start);
    },
  },
);
if (rehearsal.status !== "succeeded") throw new Error(`The rehearsal ended as ${rehearsal.status}.`);
const { coverage, differences } = rehearsal.behaviour;
const cost: ReviewCost = {
  firstFindingsMs,
  totalMs: performance.now() - start,
  requests,
  peakMegabytes: process.resourceUsage().maxRSS / 1024,
  methods: coverage.methods.length,
  warns: differences.some(({ level }) => level === "warning"),
};
console.log(JSON.stringify(cost));
process.exit();
