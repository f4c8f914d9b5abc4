import { expect, test } from "vitest";
import { fromBase64, hexToBase58, utf8Decode } from "@/lib/near/bytes";
import { jsonBytes } from "@/lib/near/json";
import { checkDaoProposal } from "./check";
import { readDaoProposals } from "./read-proposals";

const contract = { accountId: "app.near", nowNs: 10_000n };

function stored(id, changes = {}) {
  const kind = { FunctionCall: { receiver_id: "other.near", actions: [] } };
  return {
    id,
    proposer: "a.near",
    description: "",
    kind,
    status: "InProgress",
    vote_counts: {},
    votes: {},
    submission_time: "9999",
    ...changes,
  };
}

const targeting = { kind: { FunctionCall: { receiver_id: "app.near", actions: [] } } };

/** A busy or hostile DAO, which would take hundreds of transactions to set up. */
function scan(count, make) {
  let requests = 0;
  const client = {
    async request(_method, { args_base64 }) {
      requests++;
      const { from_index, limit } = JSON.parse(utf8Decode(fromBase64(args_base64)));
      return {
        result: [
          ...jsonBytes(
            Array.from({ length: limit }, (_, at) => stored(from_index + at, make(from_index + at))),
          ),
        ],
      };
    },
  };
  const dao = { accountId: "dao.near", nextId: count, periodNs: 100n };
  return readDaoProposals(client, dao, contract).then((found) => ({
    ...found,
    ids: found.proposals.map(({ id }) => id),
    requests,
  }));
}

test("pages back past other business, and stops where proposals are too old to vote on", async () => {
  const found = await scan(5000, (id) =>
    id < 4930 ? { submission_time: "1" } : id === 4931 || id === 4999 ? targeting : {},
  );
  expect(found).toMatchObject({ ids: [4999, 4931], gaps: [], requests: 3 });
});

test("says so when it gives up, and when one proposal cannot be read", async () => {
  expect((await scan(5000, () => ({}))).gaps).toEqual([expect.stringContaining("latest 500")]);
  const found = await scan(20, (id) => (id === 7 ? { status: "?" } : id === 8 ? targeting : {}));
  expect(found).toMatchObject({ ids: [8], gaps: ["The DAO's proposal #7 could not be read."] });
});

test("an UpgradeRemote is found, and is never a match", async () => {
  const kind = {
    UpgradeRemote: {
      receiver_id: "app.near",
      method_name: "up_stage_code",
      hash: hexToBase58("ab".repeat(32)),
    },
  };
  const [proposal] = (await scan(1, () => ({ kind }))).proposals;
  expect(proposal.blobChecksum).toBe("ab".repeat(32));
  expect(checkDaoProposal(contract, proposal).outcome).toBe("unknown");
});
