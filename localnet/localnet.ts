import { existsSync } from "node:fs";
import { join } from "node:path";
import { generateKey } from "@/lib/near/sign";
import { type ChainOptions, createChain, ROOT_ACCOUNT } from "./chain/chain";
import { listen } from "./http";
import { readKeyFile, type Signer, writeKeyFile } from "./key-file";
import { rpcHandler } from "./rpc/server";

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
  chainId: string;
  root: Signer;
  stop(): Promise<void>;
}

async function rootSigner(home: string | undefined): Promise<Signer> {
  const path = home && join(home, "validator_key.json");
  if (path && existsSync(path)) return { accountId: ROOT_ACCOUNT, key: (await readKeyFile(path)).key };
  const root = { accountId: ROOT_ACCOUNT, key: generateKey() };
  if (path) await writeKeyFile(path, root, "secret_key");
  return root;
}

/** An empty chain that answers NEAR's JSON-RPC on loopback. */
export async function startLocalnet({
  port,
  home,
  waitLimitMs,
  ...options
}: LocalnetOptions): Promise<Localnet> {
  const root = await rootSigner(home);
  const chain = createChain({ ...options, rootPublicKey: root.key.publicKey });
  const server = await listen(port, rpcHandler(chain, waitLimitMs));
  return {
    rpcUrl: server.url,
    chainId: chain.chainId,
    root,
    stop() {
      chain.stop();
      return server.stop();
    },
  };
}
