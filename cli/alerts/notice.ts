import { randomUUID } from "node:crypto";
import * as z from "zod/mini";
import { revealLine } from "@/lib/near/text";
import type { ReviewVerdict } from "@/lib/review/verdict";

export type AlertCode =
  | "NEW_PROPOSAL"
  | "PROPOSAL_REPLACED"
  | "COOLDOWN_ENDING"
  | "PROPOSAL_CLOSED"
  | "CODE_CHANGED"
  | "KEYS_CHANGED"
  | "POLICY_CHANGED"
  | "UNREADABLE"
  | "READABLE";

/** Something that a contract's owners should hear of. Its text may hold the chain's. */
export interface Alert {
  code: AlertCode;
  message: string;
  /** Of the proposal or the code that it is about. */
  checksum?: string | null;
  proposalId?: number | null;
  /** A memo, or the reason for a rejection. */
  memo?: string | null;
}

const text = z.nullable(z.string());

export const noticeSchema = z.object({
  id: z.string(),
  code: z.string(),
  at: z.string(),
  network: text,
  accountId: text,
  message: z.string(),
  checksum: text,
  proposalId: z.nullable(z.number()),
  memo: text,
  verdict: z.nullable(
    z.object({
      level: z.string(),
      headline: z.string(),
      findings: z.array(z.string()),
      coverage: z.array(z.string()),
    }),
  ),
  link: text,
});
/** An alert as it is posted. */
export type Notice = z.infer<typeof noticeSchema>;

const LOOKALIKES: Record<string, string> = { "@": "＠", "<": "‹", ">": "›", "://": "[:]//" };
const MAX_FINDINGS = 3;

/**
 * One line in which no chat finds a mention or a disguised link. It is done for every format, since plain JSON is
 * often relayed to one.
 */
function defang(untrusted: string, maxLength: number): string {
  return revealLine(untrusted.replace(/\s+/g, " "), maxLength).replace(
    /[@<>]|:\/\//g,
    (sign) => LOOKALIKES[sign] ?? "",
  );
}

export function toNotice(alert: Alert, about: Pick<Notice, "network" | "accountId" | "link">): Notice {
  return {
    id: randomUUID(),
    code: alert.code,
    at: new Date().toISOString(),
    ...about,
    network: about.network && defang(about.network, 40),
    message: defang(alert.message, 700),
    checksum: alert.checksum ?? null,
    proposalId: alert.proposalId ?? null,
    memo: alert.memo ? defang(alert.memo, 300) : null,
    verdict: null,
  };
}

/** `findings` are the titles of those that weigh most. */
export function toVerdict(
  { level, headline, coverage }: ReviewVerdict,
  findings: string[] = [],
): Notice["verdict"] {
  const short = (sentence: string): string => defang(sentence, 250);
  return {
    level,
    headline: short(headline),
    findings: findings.slice(0, MAX_FINDINGS).map(short),
    coverage: coverage.map(short),
  };
}

/** All but the link. The memo comes last and is labelled, so that it can neither pass for the verdict nor crowd it out. */
export function noticeLines({ network, message, verdict, memo }: Notice): string[] {
  return [
    `Airlock${network ? ` on ${network}` : ""}: ${message}`,
    ...(verdict
      ? [`Review: ${verdict.headline}`, ...verdict.findings.map((title) => `• ${title}`), ...verdict.coverage]
      : []),
    ...(memo ? [`Its author wrote: “${memo}”`] : []),
  ];
}
