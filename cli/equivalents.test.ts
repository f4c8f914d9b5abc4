import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { describe, expect, test } from "vitest";
import { equivalentCommands, type Step } from "@/lib/governance/commands/equivalents";
import { shellLine } from "@/lib/governance/commands/shell";
import { planDaoProposal, planDaoVote } from "@/lib/governance/dao/plan";
import { readDao } from "@/lib/governance/dao/read-dao";
import { readDaoProposal } from "@/lib/governance/dao/read-proposals";
import type { Intent, Summary } from "@/lib/governance/model";
import { planIntent } from "@/lib/governance/plan";
import { readContract } from "@/lib/governance/read-contract";
import { bytesEqual, fromBase64 } from "@/lib/near/bytes";
import { field } from "@/lib/near/field";
import { generateKey, signTransaction } from "@/lib/near/sign";
import type { Transaction } from "@/lib/near/types";
import { ONE_NEAR, TGAS } from "@/lib/near/units";
import { deployDao } from "@/localnet/demo/dao";
import { open, readerOf } from "@/localnet/demo/govern";
import { completePolicy } from "@/localnet/demo/guestbook";
import type { TestAccount } from "@/test/chain";
import { DAY_S, setUpStage } from "@/test/cli-stage";
import { isSend } from "@/test/fault-proxy";

const stage = setUpStage();
const HOSTILE = '--yes it\'s "$(touch pwned)" `id` \\ ! \n\x1b[2J\u202e’; é 🙂';
const FILE_NAME = "-my $v2 'build'.wasm";

/** Runs the dashboard's line in bash, and holds the bytes that it sends against the dashboard's transaction. */
async function expectSameBytes(signer: TestAccount, transaction: Transaction, step?: Step): Promise<void> {
  const { cli, chain, proxy } = stage;
  const network = { id: "local", rpcUrl: proxy.url } as const;
  const { airlock } = equivalentCommands({ network, transaction, step, fileName: FILE_NAME });
  const expected = await signTransaction(chain.client, transaction, signer.key);
  const extras = shellLine(["--key-file", await signer.keyFile(), "--yes"]);
  const script = `airlock() { ${shellLine([process.execPath, cli.entry])} "$@"; }; ${airlock} ${extras}`;
  await promisify(execFile)("bash", ["-c", script], { cwd: cli.folder });

  const sent = fromBase64(String(field(proxy.requests.findLast(isSend)?.params, "signed_tx_base64")));
  // The block's hash follows the signer, key, nonce and receiver, and the signature ends it all.
  const blockAt = 4 + transaction.signerId.length + 33 + 8 + 4 + transaction.receiverId.length;
  const [a, b] = [sent, expected.bytes].map((bytes) => bytes.slice(0, -65).fill(0, blockAt, blockAt + 32));
  expect(a && b && bytesEqual(a, b), airlock).toBe(true);
}

async function act(
  signer: TestAccount,
  contractId: string,
  make: (contract: Summary) => Intent,
): Promise<void> {
  const contract = await readContract(readerOf(stage.chain), contractId);
  const intent = make(contract);
  const { transaction } = planIntent(contract, intent, signer.accountId);
  await expectSameBytes(signer, transaction, { kind: "intent", contractId, intent });
}

describe.skipIf(process.platform === "win32")(
  "the airlock line signs exactly what the dashboard would",
  () => {
    test("for an upgrade", async () => {
      const { cli, chain, maintainer, owner, v2 } = stage;
      cli.save(FILE_NAME, v2.code);
      const { accountId: id } = await stage.guestbook();
      const initCall = {
        method: "migrate",
        args: Buffer.from('{"n": 18446744073709551615}'),
        gas: 50n * TGAS + 1n,
      };
      await act(maintainer, id, () => ({
        kind: "propose",
        code: v2.code,
        initCall,
        memo: HOSTILE,
        leavesGovernance: false,
      }));
      await act(owner, id, ({ proposal }) => ({ kind: "approve", proposal: open(proposal) }));
      await act(owner, id, ({ proposal }) => ({ kind: "revoke", proposal: open(proposal) }));
      await act(owner, id, () => ({ kind: "top-up", amount: ONE_NEAR + 1n }));
      await chain.fastForward(DAY_S + 1);
      await act(owner, id, ({ proposal }) => ({
        kind: "accept",
        proposal: open(proposal),
        gas: 280n * TGAS,
      }));
    });

    test("for a policy change", async () => {
      const { maintainer, owner, second } = stage;
      const { accountId: id } = await stage.guestbook();
      const policy = completePolicy({
        maintainers: [maintainer],
        owners: [owner, second],
        cooldownMs: 90_061_001,
        expiryMs: 3_600_000,
        requireOneYocto: false,
      });
      await act(owner, id, () => ({ kind: "propose-policy", policy, memo: HOSTILE }));
      await act(owner, id, ({ policyChange }) => ({ kind: "approve-policy", change: open(policyChange) }));
      await act(owner, id, ({ policyChange }) => ({ kind: "revoke-policy", change: open(policyChange) }));
      await act(owner, id, ({ policyChange }) => ({
        kind: "reject-policy",
        change: open(policyChange),
        reason: HOSTILE,
      }));
    });

    test("through a DAO", async () => {
      const { chain, owner } = stage;
      const { accountId: daoId } = await deployDao(chain, [owner.accountId]);
      const { accountId: contractId } = await stage.ready({ owners: [daoId] });
      const contract = await readContract(readerOf(chain), contractId, { viewer: daoId });
      const dao = await readDao(chain.client, daoId, { viewer: owner.accountId });
      const intent: Intent = { kind: "reject", proposal: open(contract.proposal), reason: HOSTILE };
      const asking = planDaoProposal(dao, planIntent(contract, intent, daoId), owner.accountId);
      await expectSameBytes(owner, asking.transaction, { kind: "intent", contractId, intent, daoId });
      const proposal = await readDaoProposal(chain.client, dao, dao.nextId);
      const { transaction } = planDaoVote(dao, contract, proposal, "approve", owner.accountId);
      await expectSameBytes(owner, transaction, {
        kind: "dao-vote",
        contractId,
        daoId,
        proposalId: proposal.id,
        vote: "approve",
      });
    });

    test("for keys and set-up", async () => {
      const { cli, owner, v2 } = stage;
      cli.save(FILE_NAME, v2.code);
      const [full, limited] = [generateKey().publicKey, generateKey().publicKey];
      await expectSameBytes(owner, {
        signerId: owner.accountId,
        receiverId: `app.${owner.accountId}`,
        actions: [
          { type: "createAccount" },
          { type: "transfer", amount: 10n * ONE_NEAR + 1n },
          { type: "addKey", publicKey: full, permission: "full" },
          {
            type: "addKey",
            publicKey: limited,
            permission: { receiverId: "a.near", methodNames: ["m"], allowance: ONE_NEAR },
          },
          { type: "deploy", code: v2.code },
          {
            type: "call",
            method: "contract_source_metadata",
            args: Buffer.from(JSON.stringify({ HOSTILE })),
            gas: 30n * TGAS,
            deposit: 0n,
          },
          { type: "deleteKey", publicKey: full },
        ],
      });
    });
  },
);
