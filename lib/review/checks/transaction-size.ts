import { formatBytes, formatCount } from "@/lib/near/units";
import type { Evidence } from "@/lib/review/evidence";
import { blocker, pass, type Result, skipped } from "./result";

export function checkTransactionSize({ transactionBytes, config }: Evidence): Result {
  if (!transactionBytes) return null;
  if (!transactionBytes.ok) return skipped("it fits in a transaction", transactionBytes.why);
  const [size, limit] = [transactionBytes.value, config.wasm_config.limit_config.max_transaction_size];
  if (size <= limit) {
    return pass(
      "It fits in a transaction",
      `It takes ${formatBytes(size)} of the ${formatBytes(limit)} allowed.`,
    );
  }
  return blocker(
    "The transaction is too large",
    `It is ${formatCount(size - limit, "byte")} over NEAR's limit of ${formatBytes(limit)}. Shrink the code: build it for size, strip it and run wasm-opt -Oz.`,
  );
}
