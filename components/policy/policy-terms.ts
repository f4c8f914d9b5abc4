import type { Policy } from "@/lib/governance/model";
import { formatCount, formatDuration } from "@/lib/near/units";

/** A policy as it is read: each term's label, and its members or its value in words. */
export const POLICY_TERMS: [label: string, read: (policy: Policy) => string | string[]][] = [
  ["Maintainers", (policy) => policy.maintainers],
  ["Owners", (policy) => policy.owners],
  ["Cooldown", ({ cooldownMs }) => (cooldownMs > 0 ? formatDuration(cooldownMs, Infinity) : "None")],
  ["To accept", ({ threshold }) => formatCount(threshold, "approval")],
  ["To reject", ({ rejectionsNeeded }) => formatCount(rejectionsNeeded, "rejection")],
  [
    "Expiry",
    ({ expiryMs }) =>
      expiryMs === null ? "Never" : `${formatDuration(expiryMs, Infinity)} after the cooldown`,
  ],
  [
    "Owners sign with",
    ({ requireOneYocto }) => (requireOneYocto ? "A full-access key only" : "Any of their keys"),
  ],
];
