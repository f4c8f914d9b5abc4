import { AirlockError } from "@/lib/near/error";

export const EXIT = {
  ok: 0,
  no: 1,
  input: 2,
  unreadable: 3,
  refused: 4,
  unknown: 5,
  newProposal: 10,
  codeChanged: 11,
  undelivered: 12,
  internal: 70,
} as const;

export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

export const EXIT_HELP = `Exit codes:
   0  Done, or the answer is yes
   1  The answer is no: invalid code, a mismatch, a blocker, an altered history
   2  The command line, a file or a key cannot be used
   3  The chain or the source could not be read, so nothing is known
   4  Not allowed, declined, or the transaction failed
   5  A transaction was sent and its outcome is unknown: do not send it again
  10  status --alert: a new proposal is open
  11  status --alert: the code was changed outside governance
  12  watch --once: an alert is still to be delivered
  70  A fault in Airlock`;

/** Every other code is one of bad input. */
const ERROR_EXITS: [ExitCode, string[]][] = [
  [
    EXIT.no,
    [
      "CHECKSUM_MISMATCH",
      "PROPOSAL_CHANGED",
      "REVIEW_BLOCKED",
      "NO_PROPOSAL",
      "STAGED_CODE_MISMATCH",
      "BLOB_MISSING",
      "BLOB_MISMATCH",
    ],
  ],
  [
    EXIT.unreadable,
    [
      ...["RPC_UNAVAILABLE", "RPC_REFUSED", "BAD_RPC_REPLY", "WRONG_CHAIN", "NODE_LAGGING", "UNKNOWN_BLOCK"],
      ...["UNKNOWN_ACCOUNT", "NO_CONTRACT_CODE", "METHOD_NOT_FOUND", "CONTRACT_PANIC", "BAD_CONTRACT_REPLY"],
      ...["STATE_TOO_LARGE", "INCOMPLETE_HISTORY", "SOURCE_UNAVAILABLE", "NOT_REHEARSED"],
    ],
  ],
  [EXIT.refused, ["NOT_ALLOWED", "DECLINED", "INVALID_TRANSACTION", "TRANSACTION_FAILED"]],
  [EXIT.unknown, ["OUTCOME_UNKNOWN", "NOT_CONFIRMED"]],
];

export function exitCodeFor(error: unknown): ExitCode {
  if (!(error instanceof AirlockError)) return EXIT.internal;
  return ERROR_EXITS.find(([, codes]) => codes.includes(error.code))?.[0] ?? EXIT.input;
}
