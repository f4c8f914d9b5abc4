import { assert, near } from "near-sdk-js";

/** A message that comes with 0.1 NEAR or more is premium. */
const PREMIUM_YOCTO = 100_000_000_000_000_000_000_000n;

const MAX_TEXT_LENGTH = 1000;
const MAX_PAGE = 100;

export interface Page {
  from_index?: number;
  limit?: number;
}

/** The indices of one page of a list. */
export function pageIndices(length: number, { from_index = 0, limit = 10 }: Page): number[] {
  assert(Number.isInteger(from_index) && from_index >= 0, "from_index must be a whole number");
  assert(Number.isInteger(limit) && limit >= 0, "limit must be a whole number");
  const count = Math.max(0, Math.min(limit, MAX_PAGE, length - from_index));
  return Array.from({ length: count }, (_, i) => from_index + i);
}

/** What every version of the guest book keeps of a message. */
export interface Greeting {
  sender: string;
  text: string;
  premium: boolean;
}

export function greeting(text: string): Greeting {
  assert(
    typeof text === "string" && text.length > 0 && text.length <= MAX_TEXT_LENGTH,
    `text must be 1 to ${MAX_TEXT_LENGTH} characters`,
  );
  return { sender: near.predecessorAccountId(), text, premium: near.attachedDeposit() >= PREMIUM_YOCTO };
}

/** The answer to NEP-330's `contract_source_metadata`. A contract of your own gives its repository as `link`. */
export function sourceMetadata(version: string): string {
  return JSON.stringify({
    version,
    link: null,
    standards: [
      { standard: "nep330", version: "1.2.0" },
      { standard: "nep297", version: "1.0.0" },
      { standard: "airlock", version: "1.0.0" },
    ],
    build_info: null,
  });
}
