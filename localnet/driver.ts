import { AirlockError, hasCode } from "@/lib/near/error";
import type { GlobalAction } from "@/lib/near/global-contract";
import { jsonBytes } from "@/lib/near/json";
import { viewJson } from "@/lib/near/read";
import { sendTransaction } from "@/lib/near/send";
import { generateKey, signTransaction } from "@/lib/near/sign";
import type { Action, CallAction, NearClient, Outcome } from "@/lib/near/types";
import { ONE_NEAR, TGAS } from "@/lib/near/units";
import type { Signer } from "./key-file";

export type Receiver = string | { accountId: string };
export type CallOptions = Partial<Pick<CallAction, "gas" | "deposit">>;

/** Sets a chain up through signed transactions: what the demo and the tests share. */
export interface Driver {
  client: NearClient;
  root: Signer;
  /** `NAME.` and the root's id; a name that was given before gets a number. */
  createAccount(name: string, options?: { balance?: bigint }): Promise<Signer>;
  /** Throws if the batch fails. */
  deploy(
    account: Signer,
    code: Uint8Array,
    init?: { method: string; args?: unknown } & CallOptions,
  ): Promise<Outcome>;
  /** A failure on chain is in the outcome; only a refused transaction throws. It ends once all of it is final. */
  send(signer: Signer, receiver: Receiver, actions: (Action | GlobalAction)[]): Promise<Outcome>;
  call(
    signer: Signer,
    receiver: Receiver,
    method: string,
    args?: unknown,
    options?: CallOptions,
  ): Promise<Outcome>;
  /** `call`, but any failure throws. */
  mustCall: Driver["call"];
  view(receiver: Receiver, method: string, args?: object): Promise<unknown>;
  fastForward(seconds: number): Promise<void>;
}

const NONCE_RETRIES = 5;

export function idOf(receiver: Receiver): string {
  return typeof receiver === "string" ? receiver : receiver.accountId;
}

/** `args` is sent as it is if it is bytes, and otherwise as JSON. */
export function callAction(method: string, args: unknown = {}, options: CallOptions = {}): CallAction {
  const { gas = 300n * TGAS, deposit = 0n } = options;
  return { type: "call", method, args: args instanceof Uint8Array ? args : jsonBytes(args), gas, deposit };
}

export function succeeded(outcome: Outcome): Outcome {
  if (outcome.failure !== null) throw new AirlockError("TRANSACTION_FAILED", outcome.failure);
  return outcome;
}

/** A node answers before a transaction's refunds are paid, unless it is asked to wait for them. */
function patient(client: NearClient): NearClient {
  return {
    request(method, params, options) {
      const waits = method === "send_tx" || method === "tx";
      return client.request(method, waits ? { ...(params as object), wait_until: "FINAL" } : params, options);
    },
  };
}

export function createDriver(client: NearClient, root: Signer): Driver {
  const lastSends = new Map<string, Promise<unknown>>();
  const nameCounts = new Map<string, number>();

  async function signAndSend(
    signer: Signer,
    receiverId: string,
    actions: (Action | GlobalAction)[],
  ): Promise<Outcome> {
    for (let retries = NONCE_RETRIES; ; retries--) {
      const signed = await signTransaction(
        client,
        { signerId: signer.accountId, receiverId, actions },
        signer.key,
      );
      try {
        return await sendTransaction(patient(client), signed);
      } catch (error) {
        // Another process that holds the same key took the nonce.
        if (retries === 0 || !hasCode(error, "INVALID_TRANSACTION") || !/nonce/i.test(error.message))
          throw error;
      }
    }
  }

  /** One at a time for each key, so that calls made together do not share a nonce. */
  const send: Driver["send"] = (signer, receiver, actions) => {
    const run = (): Promise<Outcome> => signAndSend(signer, idOf(receiver), actions);
    const sent = lastSends.get(signer.key.publicKey)?.then(run, run) ?? run();
    lastSends.set(signer.key.publicKey, sent);
    return sent;
  };

  const call: Driver["call"] = (signer, receiver, method, args, options) =>
    send(signer, receiver, [callAction(method, args, options)]);

  return {
    client,
    root,
    send,
    call,
    mustCall: (...args) => call(...args).then(succeeded),
    async createAccount(name, { balance = 100n * ONE_NEAR } = {}) {
      const count = (nameCounts.get(name) ?? 0) + 1;
      nameCounts.set(name, count);
      const account = {
        accountId: `${name}${count > 1 ? `-${count}` : ""}.${root.accountId}`,
        key: generateKey(),
      };
      await send(root, account, [
        { type: "createAccount" },
        { type: "transfer", amount: balance },
        { type: "addKey", publicKey: account.key.publicKey, permission: "full" },
      ]).then(succeeded);
      return account;
    },
    deploy: (account, code, init) =>
      send(account, account, [
        { type: "deploy", code },
        ...(init ? [callAction(init.method, init.args, init)] : []),
      ]).then(succeeded),
    view: (receiver, method, args) => viewJson(client, idOf(receiver), method, args),
    async fastForward(seconds) {
      await client.request("sandbox_fast_forward", { delta_height: Math.ceil(seconds) });
    },
  };
}
