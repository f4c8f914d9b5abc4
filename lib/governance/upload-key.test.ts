import { afterAll, expect, test } from "vitest";
import { padded } from "@/contract/test/governed";
import { getBlock, getRuntimeConfig } from "@/lib/near/read";
import { generateKey } from "@/lib/near/sign";
import { ONE_NEAR } from "@/lib/near/units";
import { startChain } from "@/test/chain";
import { buildRelease, carryOut, deployGoverned, proposing } from "@/test/interfaces";
import { planIntent } from "./plan";
import { readContract } from "./read-contract";
import { createReader } from "./reader";
import { findUploadKeys, needsUploadKey, planAddUploadKey, planDeleteUploadKey } from "./upload-key";

const chain = await startChain();
const reader = createReader(chain.client);
const config = await getRuntimeConfig(chain.client);
const { gasPrice } = await getBlock(chain.client);
afterAll(() => chain.stop());

test.each([
  ["airlock", 1_500_000],
  ["near-versionist", 1_100_000],
  ["near-plugins-0.4", 1_500_000],
])(
  "on %s it uploads %d bytes over as many, cannot accept, and is found until it is removed",
  async (adapter, size) => {
    // Both roles, so that only the key's own limits stand in the way of accepting.
    const boss = await chain.createAccount("boss");
    const signerId = boss.accountId;
    const { accountId } = await deployGoverned(chain, adapter, { maintainer: signerId, owner: signerId });
    const read = () => readContract(reader, accountId);
    const code = await buildRelease(adapter, 1);
    await carryOut(
      chain,
      reader,
      boss,
      planIntent(await read(), proposing(padded(code, size - 1)), signerId),
    );

    const upload = planIntent(await read(), proposing(padded(code, size)), signerId);
    const uploader = { accountId: signerId, key: generateKey() };
    const adding = planAddUploadKey(upload, uploader.key.publicKey, config, gasPrice);
    expect([needsUploadKey(upload), needsUploadKey(adding)]).toEqual([true, false]);
    expect(adding.transaction.actions[0].permission.allowance).toBeLessThan(ONE_NEAR / 2n);
    await carryOut(chain, reader, boss, adding);
    await carryOut(chain, reader, uploader, upload);

    const contract = await read();
    const accept = planIntent(contract, { kind: "accept", proposal: contract.proposal }, signerId);
    await expect(carryOut(chain, reader, uploader, accept)).rejects.toThrow(/This key may not call/);
    expect(() => planAddUploadKey(accept, uploader.key.publicKey, config, gasPrice)).toThrow(
      /only stage code/,
    );
    await chain.fastForward(86_400);
    expect(await carryOut(chain, reader, boss, accept)).toContain("now runs");

    expect(await findUploadKeys(chain.client, signerId)).toMatchObject([
      { publicKey: uploader.key.publicKey },
    ]);
    await carryOut(chain, reader, boss, planDeleteUploadKey(signerId, uploader.key.publicKey));
    expect(await findUploadKeys(chain.client, signerId)).toEqual([]);
  },
);
