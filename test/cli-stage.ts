import { afterAll, afterEach, beforeAll } from "vitest";
import { loadExample } from "@/contract/toolchain/examples";
import { viewAccount } from "@/lib/near/read";
import { DAY_MS } from "@/lib/near/units";
import { sha256Hex } from "@/lib/wasm/checksum";
import { propose } from "@/localnet/demo/govern";
import { deployGuestbook, type GuestbookOptions, MIGRATE } from "@/localnet/demo/guestbook";
import { startChain, type TestAccount, type TestChain } from "./chain";
import { type Cli, type Result, setUpCli, signingAs } from "./cli-command";
import { type FaultProxy, startFaultProxy } from "./fault-proxy";

type Policy = Partial<GuestbookOptions["policy"]>;

/** A chain behind a fault proxy, a team, and v1.wasm and v2.wasm in the command's folder. Set once tests run. */
export interface Stage {
  cli: Cli;
  chain: TestChain;
  proxy: FaultProxy;
  maintainer: TestAccount;
  owner: TestAccount;
  second: TestAccount;
  v1: Release;
  v2: Release;
  /** Runs a command that only reads. */
  read(...args: string[]): Promise<Result>;
  /** Runs a command as a pipeline would. */
  sign(signer: TestAccount, ...args: string[]): Promise<Result>;
  /** Guest book v1, with a day's cooldown. */
  guestbook(policy?: Policy): Promise<TestAccount>;
  /** The same with v2 proposed, and its cooldown over. */
  ready(policy?: Policy): Promise<TestAccount>;
  liveChecksum(contract: { accountId: string }): Promise<string | null>;
}

interface Release {
  file: string;
  code: Uint8Array;
  checksum: string;
}

export const DAY_S = DAY_MS / 1000;

export function setUpStage(): Stage {
  const cli = setUpCli();
  const stage = {
    cli,
    read: (...args) => cli.run(...args, "--rpc", stage.proxy.url),
    sign: async (signer, ...args) => cli.run(...args, ...(await signingAs(signer, stage.proxy.url))),
    guestbook: (changes) => {
      const policy = {
        maintainers: [stage.maintainer],
        owners: [stage.owner],
        cooldownMs: DAY_MS,
        ...changes,
      };
      return deployGuestbook(stage.chain, { policy, messages: ["Hello"] });
    },
    async ready(changes) {
      const book = await stage.guestbook(changes);
      await propose(stage.chain, stage.maintainer, book, stage.v2.code, { initCall: MIGRATE });
      await stage.chain.fastForward(DAY_S + 1);
      return book;
    },
    liveChecksum: async ({ accountId }) => (await viewAccount(stage.chain.client, accountId)).checksum,
  } as Stage;

  beforeAll(async () => {
    stage.chain = await startChain();
    stage.proxy = await startFaultProxy(stage.chain.rpcUrl);
    for (const name of ["maintainer", "owner", "second"] as const)
      stage[name] = await stage.chain.createAccount(name);
    for (const name of ["v1", "v2"] as const) {
      const code = await loadExample(`guestbook-${name}`);
      stage[name] = { file: cli.save(`${name}.wasm`, code), code, checksum: await sha256Hex(code) };
    }
  });
  afterEach(() => {
    stage.proxy.heal();
    stage.proxy.requests.length = 0;
  });
  afterAll(async () => {
    await stage.proxy.stop();
    await stage.chain.stop();
  });
  return stage;
}
