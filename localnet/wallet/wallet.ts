import type { IncomingMessage } from "node:http";
import * as z from "zod/mini";
import { fromBase64 } from "@/lib/near/bytes";
import { toProblem } from "@/lib/near/error";
import { accountIdSchema } from "@/lib/near/schema";
import { httpUrl } from "@/lib/near/text";
import type { Action, Transaction } from "@/lib/near/types";
import { ONE_NEAR } from "@/lib/near/units";
import { ownActions } from "@/lib/vm/action-costs";
import { decodeUnsignedTransaction } from "../chain/decode-transaction";
import type { Driver } from "../driver";
import { type Handler, readBody, respond } from "../http";
import type { Signer } from "../key-file";
import { publicKeySchema } from "../rpc/params";
import { answerPage, problemPage, signInPage, signPage } from "./pages";

/** What web servers commonly allow. A request travels in its URL, so no contract fits through a popup. */
const MAX_URL_LENGTH = 8192;
/** What MyNearWallet grants the key that a site asks for at sign-in. */
const SIGN_IN_ALLOWANCE = ONE_NEAR / 4n;
const MAX_FORM_BYTES = 1000;
const MAX_ERROR_LENGTH = 100;

type Answer = { status: "success" | "failure"; errorMessage?: string } & Record<string, unknown>;

const REJECTED: Answer = {
  status: "failure",
  errorCode: "userRejected",
  errorMessage: "User rejected transaction",
};

/** The two halves of a popup: what it shows, and what it answers once a button is pressed. */
interface Prompt {
  origin: string;
  page: string;
  decide(form: URLSearchParams): Promise<Answer>;
}

/** Speaks MyNearWallet's popup protocol, for the accounts that it is given and no others. */
export interface Wallet {
  add(account: Signer, role?: string): void;
  handler: Handler;
}

export function isWalletPath(url = ""): boolean {
  return /^\/(login\/?|sign)(\?|$)/.test(url);
}

function callerOrigin(url: URL, parameter: string): string {
  const address = httpUrl(url.searchParams.get(parameter) ?? "");
  if (!address) throw new Error(`${parameter} is not an http(s) address`);
  return new URL(address).origin;
}

function readTransaction(base64: string): Transaction {
  const transaction = decodeUnsignedTransaction(fromBase64(base64));
  const actions = ownActions(transaction.actions);
  if (actions.length < transaction.actions.length)
    throw new Error("this wallet does not stake or use global contracts");
  return { ...transaction, actions };
}

function requestedKey({ searchParams }: URL): Action | null {
  if (!searchParams.has("contract_id")) return null;
  const receiverId = z.parse(accountIdSchema, searchParams.get("contract_id"));
  const permission = {
    receiverId,
    methodNames: searchParams.getAll("methodNames"),
    allowance: SIGN_IN_ALLOWANCE,
  };
  return { type: "addKey", publicKey: z.parse(publicKeySchema, searchParams.get("public_key")), permission };
}

export function createWallet(send: Driver["send"]): Wallet {
  const accounts = new Map<string, Signer & { role: string }>();

  function signerFor(accountId: string | null): Signer {
    const signer = accounts.get(accountId ?? "");
    if (!signer) throw new Error(`This wallet has no key for ${accountId}.`);
    return signer;
  }

  /** Like MyNearWallet, it reports a transaction that ran and failed as a failure, with the hash in the message. */
  async function run({ signerId, receiverId, actions }: Transaction): Promise<string> {
    const signer = signerFor(signerId);
    const { hash, value } = await send(signer, receiverId, actions);
    if (value === null)
      throw new Error(`Transaction failure for transaction hash: ${hash}, receiver_id: ${receiverId} .`);
    // What importing it with the same recovery phrase does in a real wallet.
    const opensIt = actions.some(
      (action) => action.type === "addKey" && action.publicKey === signer.key.publicKey,
    );
    if (opensIt)
      accounts.set(receiverId, { accountId: receiverId, key: signer.key, role: `Created by ${signerId}` });
    return hash;
  }

  function signIn(url: URL): Prompt {
    const origin = callerOrigin(url, "success_url");
    const addKey = requestedKey(url);
    return {
      origin,
      page: signInPage(origin, [...accounts.values()], addKey),
      async decide(form) {
        const { accountId, key } = signerFor(form.get("account"));
        if (addKey) await run({ signerId: accountId, receiverId: accountId, actions: [addKey] });
        const public_key = url.searchParams.get("public_key") ?? key.publicKey;
        return { status: "success", account_id: accountId, public_key, all_keys: key.publicKey };
      },
    };
  }

  function sign(url: URL): Prompt {
    const origin = callerOrigin(url, "callbackUrl");
    const transactions = (url.searchParams.get("transactions") ?? "").split(",").map(readTransaction);
    return {
      origin,
      page: signPage(
        origin,
        transactions,
        transactions.find(({ signerId }) => !accounts.has(signerId))?.signerId,
      ),
      async decide(form) {
        if (!form.has("approve")) return REJECTED;
        const hashes: string[] = [];
        for (const transaction of transactions) hashes.push(await run(transaction));
        return { status: "success", transactionHashes: hashes.join(",") };
      },
    };
  }

  async function serve(request: IncomingMessage): Promise<[status: number, page: string]> {
    const url = new URL(request.url ?? "", `http://${request.headers.host}`);
    if (url.href.length > MAX_URL_LENGTH) {
      const sentence = `Its address has ${url.href.length} characters, and this wallet takes ${MAX_URL_LENGTH}. Close this window.`;
      return [414, problemPage("This request is too large", sentence)];
    }
    let prompt: Prompt;
    try {
      prompt = url.pathname === "/sign" ? sign(url) : signIn(url);
    } catch (error) {
      const reason =
        error instanceof z.core.$ZodError ? "contract_id or public_key is invalid" : toProblem(error).message;
      return [400, problemPage("This request cannot be read", `The site sent a faulty request: ${reason}.`)];
    }
    if (request.method !== "POST") return [200, prompt.page];
    // Only the wallet's own buttons decide: another site's form could be aimed here.
    if (request.headers.origin !== url.origin)
      return [403, problemPage("Refused", "Use the wallet's own buttons.")];
    const form = new URLSearchParams((await readBody(request, MAX_FORM_BYTES)) ?? "");
    const answer = form.has("reject") ? REJECTED : await prompt.decide(form).catch(failure);
    return [200, answerPage(prompt.origin, answer)];
  }

  return {
    add: (account, role = "") => void accounts.set(account.accountId, { ...account, role }),
    async handler(request, response) {
      const [status, page] = await serve(request);
      response.setHeader("x-frame-options", "DENY").setHeader("cache-control", "no-store");
      respond(response, status, "text/html; charset=utf-8", page);
    },
  };
}

function failure(error: unknown): Answer {
  return {
    status: "failure",
    errorCode: "Error",
    errorMessage: toProblem(error).message.slice(0, MAX_ERROR_LENGTH),
  };
}
