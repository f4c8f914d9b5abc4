import * as z from "zod/mini";
import { viewsOf } from "@/lib/governance/reader";
import type { Holder, PendingUpgrade, Route, RouteTransaction } from "@/lib/governance/route";
import { toBase64, utf8Decode } from "@/lib/near/bytes";
import { hasCode } from "@/lib/near/error";
import { viewAccessKeys, viewBytes } from "@/lib/near/read";
import { accountIdSchema, base64Schema, converted, countSchema, parseContractReply } from "@/lib/near/schema";
import { sha256Hex } from "@/lib/wasm/checksum";
import { callBy, lastVotes, voted } from "./common";

/** Nothing expires, so a multisig may hold any number. Each is read whole, with its code. */
const NEWEST_REQUESTS = 100;

/** A key of the multisig's own account, or in multisig2 also another account. */
const memberSchema = z.union([
  z.object({ public_key: z.string().check(z.maxLength(200)) }),
  z.object({ account_id: accountIdSchema }),
]);
type Member = z.infer<typeof memberSchema>;

/** The first multisig gives bare keys, and multisig2 each member as JSON inside a string. */
const confirmationSchema = converted(z.string(), (text) =>
  z.parse(memberSchema, text.startsWith("{") ? JSON.parse(text) : { public_key: text }),
);

const requestSchema = z.pipe(
  converted(z.string(), (text): unknown => JSON.parse(text)),
  z.object({
    receiver_id: accountIdSchema,
    actions: z.array(z.object({ type: z.string(), code: z.optional(base64Schema) })),
  }),
);

function nameOf(member: Member): string {
  return "account_id" in member ? member.account_id : member.public_key;
}

function send(holder: Holder, member: Member, method: string, args: object): RouteTransaction {
  if ("account_id" in member) return callBy(member.account_id, holder.accountId, method, args);
  return { ...callBy(holder.accountId, holder.accountId, method, args), publicKey: member.public_key };
}

async function readMembers({ client, accountId, options }: Holder): Promise<Member[]> {
  try {
    return await viewsOf(client, accountId, options).json("get_members", {}, z.array(memberSchema));
  } catch (error) {
    if (!hasCode(error, "METHOD_NOT_FOUND")) throw error;
  }
  return (await viewAccessKeys(client, accountId, options))
    .filter(
      ({ permission: may }) =>
        may === "full" ||
        (may.receiverId === accountId &&
          (may.methodNames.length === 0 || may.methodNames.includes("confirm"))),
    )
    .map(({ publicKey }) => ({ public_key: publicKey }));
}

async function readRequest(holder: Holder, id: number, approvalsNeeded: number): Promise<PendingUpgrade[]> {
  const { client, accountId, options } = holder;
  const args = { request_id: id };
  // With its code in it, a request is larger than other views may be.
  const reply = utf8Decode(await viewBytes(client, accountId, "get_request", args, options));
  const { receiver_id, actions } = parseContractReply(requestSchema, reply, accountId, "get_request");
  const code = actions.findLast(({ type }) => type === "DeployContract")?.code;
  const has = (kind: string): boolean => actions.some(({ type }) => type === kind);
  if (has("CreateAccount") || (!code && !has("FunctionCall"))) return [];
  const views = viewsOf(client, accountId, options);
  return [
    {
      route: "multisig",
      holderId: accountId,
      id: `${id}`,
      title: `Request ${id}`,
      accountId: receiver_id,
      checksum: code ? await sha256Hex(code) : null,
      codeOnChain: true,
      approvals: (await views.json("get_confirmations", args, z.array(confirmationSchema))).map(nameOf),
      approvalsNeeded,
      waitsFor: null,
    },
  ];
}

/** NEAR's core multisig and multisig2. The deciding confirmation sends the request's actions as one batch. */
export const multisig: Route = {
  id: "multisig",
  label: "Core multisig",
  methods: `add_request add_request_and_confirm confirm delete_request list_request_ids get_request
    get_confirmations get_num_requests_pk get_num_requests_per_member get_request_nonce`.split(/\s+/),
  takesInitCall: true,
  recognises: (exports) =>
    exports("add_request", "confirm", "list_request_ids", "get_request", "get_num_confirmations"),

  async readPending(holder) {
    const views = viewsOf(holder.client, holder.accountId, holder.options);
    const [ids, needed] = await Promise.all([
      views.json("list_request_ids", {}, z.array(countSchema)),
      views.json("get_num_confirmations", {}, countSchema),
    ]);
    const pending: PendingUpgrade[] = [];
    for (const id of ids.sort((a, b) => b - a).slice(0, NEWEST_REQUESTS))
      pending.push(...(await readRequest(holder, id, needed)));
    return pending;
  },

  async deliver(holder, { id, approvals, approvalsNeeded }) {
    const undecided = (await readMembers(holder)).filter((member) => !approvals.includes(nameOf(member)));
    const { earlier, decider } = lastVotes(holder, undecided, (approvalsNeeded ?? 1) - approvals.length);
    const confirm = (member: Member): RouteTransaction =>
      send(holder, member, "confirm", { request_id: Number(id) });
    return {
      route: "multisig",
      name: `request ${id} of ${holder.accountId}`,
      before: earlier.map(confirm),
      transaction: confirm(decider),
      assumptions: voted(earlier.map(nameOf)),
    };
  },

  async propose(holder, code, initCall) {
    const migration = initCall && {
      type: "FunctionCall",
      method_name: initCall.method,
      args: toBase64(initCall.args),
      deposit: "0",
      gas: `${initCall.gas}`,
    };
    const actions = [{ type: "DeployContract", code: toBase64(code) }, migration ?? []].flat();
    const { decider } = lastVotes(holder, await readMembers(holder), 1);
    return send(holder, decider, "add_request", { request: { receiver_id: holder.accountId, actions } });
  },
};
