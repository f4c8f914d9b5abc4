import { existsSync } from "node:fs";
import { join } from "node:path";
import { createClient } from "@/lib/near/client";
import { generateKey } from "@/lib/near/sign";
import { loadLibraries } from "@/lib/vm/host/libraries";
import { type ChainOptions, createChain, ROOT_ACCOUNT } from "./chain/chain";
import { createDriver, type Driver } from "./driver";
import { listen } from "./http";
import { readKeyFile, type Signer, writeKeyFile } from "./key-file";
import { rpcHandler } from "./rpc/server";
import { createWallet, isWalletPath, type Wallet } from "./wallet/wallet";

export interface LocalnetOptions extends Omit<ChainOptions, "rootPublicKey"> {
  /** 0 takes a free one. */
  port: number;
  /** Where the root account's key is kept, as `validator_key.json`. The state itself lives in memory. */
  home?: string;
  /** How long a request waits for a transaction that does not come. */
  waitLimitMs?: number;
}

export interface Localnet {
  rpcUrl: string;
  walletUrl: string;
  chainId: string;
  driver: Driver;
  /** Lists an account in the wallet, which can then sign for it. */
  addToWallet: Wallet["add"];
  stop(): Promise<void>;
}

/** A NEAR node's. */
export const DEFAULT_RPC_PORT = 3030;
/** The chain shares its process with whoever drives it, and a busy machine can stall both for seconds. */
const OWN_TIMEOUT_MS = 120_000;

async function rootSigner(home: string | undefined): Promise<Signer> {
  const path = home && join(home, "validator_key.json");
  if (path && existsSync(path)) return { accountId: ROOT_ACCOUNT, key: (await readKeyFile(path)).key };
  const root = { accountId: ROOT_ACCOUNT, key: generateKey() };
  if (path) await writeKeyFile(path, root, "secret_key");
  return root;
}

/** An empty chain that answers NEAR's JSON-RPC on loopback, with a wallet on the same origin. */
export async function startLocalnet(options: LocalnetOptions): Promise<Localnet> {
  const [root] = await Promise.all([rootSigner(options.home), loadLibraries()]);
  const chain = createChain({ ...options, rootPublicKey: root.key.publicKey });
  const rpc = rpcHandler(chain, options.waitLimitMs);
  const wallet = createWallet((...args) => driver.send(...args));
  const server = await listen(options.port, (request, response) =>
    (isWalletPath(request.url) ? wallet.handler : rpc)(request, response),
  );
  const driver = createDriver(createClient({ rpcUrls: [server.url], timeoutMs: OWN_TIMEOUT_MS }), root);
  return {
    rpcUrl: server.url,
    walletUrl: server.url,
    chainId: chain.chainId,
    driver,
    addToWallet: wallet.add,
    stop() {
      chain.stop();
      return server.stop();
    },
  };
}
