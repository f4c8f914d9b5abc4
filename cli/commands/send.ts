import * as z from "zod/mini";
import { parseAccountId } from "@/lib/near/account-id";
import { utf8Encode } from "@/lib/near/bytes";
import { AirlockError } from "@/lib/near/error";
import { findAccessKey } from "@/lib/near/find-account";
import { parseJson } from "@/lib/near/json";
import { accountIdSchema, base64Schema, bigintSchema } from "@/lib/near/schema";
import type { Action, NearClient } from "@/lib/near/types";
import { formatNear } from "@/lib/near/units";
import type { ExitCode } from "../exit-codes";
import { readCodeFile, readJsonArgument } from "../files";
import { openSigning, type SigningOptions, submit } from "../submit";

const publicKey = z.string().check(z.regex(/^(ed25519:\w{32,44}|secp256k1:\w{86,88})$/));

const actionSchema = z.discriminatedUnion("type", [
  z.strictObject({
    type: z.literal("call"),
    method: z.string(),
    args: z.optional(z.string()),
    argsBase64: z.optional(base64Schema),
    gas: bigintSchema,
    deposit: bigintSchema,
  }),
  z.strictObject({ type: z.literal("transfer"), amount: bigintSchema }),
  z.strictObject({ type: z.literal("createAccount") }),
  z.strictObject({ type: z.literal("deploy"), file: z.string() }),
  z.strictObject({
    type: z.literal("addKey"),
    publicKey,
    permission: z.union([
      z.literal("full"),
      z.strictObject({
        receiverId: accountIdSchema,
        methodNames: z.array(z.string()),
        allowance: z.nullable(bigintSchema),
      }),
    ]),
  }),
  z.strictObject({ type: z.literal("deleteKey"), publicKey }),
  z.strictObject({ type: z.literal("deleteAccount"), beneficiaryId: accountIdSchema }),
]);

async function readAction(text: string, place: number): Promise<Action> {
  const name = `Action ${place + 1}`;
  const parsed = z.safeParse(actionSchema, parseJson(await readJsonArgument(name, text)));
  if (!parsed.success) {
    const at = parsed.error.issues[0]?.path.join(".");
    throw new AirlockError(
      "INVALID_ACTION",
      `${name} has ${at ? `no valid "${at}"` : "a field that does not belong"}.`,
      {
        hint: "See airlock send --help.",
      },
    );
  }
  const action = parsed.data;
  if (action.type === "deploy") return { type: "deploy", code: await readCodeFile(action.file) };
  if (action.type !== "call") return action;
  const { args = "{}", argsBase64, ...call } = action;
  return { ...call, args: argsBase64 ?? utf8Encode(args) };
}

async function gasBalanceWarnings(
  client: NearClient,
  accountId: string,
  actions: Action[],
): Promise<string[]> {
  const deleted = actions.flatMap((action) => (action.type === "deleteKey" ? action.publicKey : []));
  const keys = await Promise.all(deleted.map((key) => findAccessKey(client, accountId, key)));
  return keys.flatMap((key) =>
    key?.gasBalance
      ? `Deleting ${key.publicKey} burns the ${formatNear(key.gasBalance)} that it holds for gas.`
      : [],
  );
}

export async function send(receiver: string, texts: string[], options: SigningOptions): Promise<ExitCode> {
  const receiverId = parseAccountId(receiver);
  const actions = await Promise.all(texts.map(readAction));
  const signing = await openSigning(options);
  const burns = await gasBalanceWarnings(signing.reader.client, receiverId, actions);
  return submit(signing, {
    title: "Send a transaction",
    effect: ["Sends these actions as they are, with no review and no rehearsal.", ...burns].join(" "),
    transaction: { signerId: signing.signer.accountId, receiverId, actions },
    expectation: { contractId: receiverId, kind: "send" },
  });
}
