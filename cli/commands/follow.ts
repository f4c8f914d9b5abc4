import { parseAccountId } from "@/lib/near/account-id";
import { AirlockError } from "@/lib/near/error";
import { base58HashSchema } from "@/lib/near/schema";
import { followTransaction } from "@/lib/near/send";
import { connect, type NetworkOptions, timeoutMs } from "../connect";
import { EXIT, type ExitCode } from "../exit-codes";
import { answer, progress } from "../terminal";

export async function follow(hash: string, options: NetworkOptions & { signer: string }): Promise<ExitCode> {
  if (!base58HashSchema.safeParse(hash).success) {
    throw new AirlockError("USAGE", "That is not a transaction's hash.", {
      hint: "It has 43 or 44 letters and digits.",
    });
  }
  const sent = { hash, signerId: parseAccountId(options.signer) };
  progress("Looking for the transaction");
  const { failure, gasBurnt } = await followTransaction(connect(options).client, sent, {
    timeoutMs: timeoutMs(options),
  });
  if (failure) throw new AirlockError("TRANSACTION_FAILED", failure);
  const message = "The transaction ran, and each of its receipts succeeded.";
  answer(options, { transactionHash: hash, message, gasBurnt }, [message]);
  return EXIT.ok;
}
