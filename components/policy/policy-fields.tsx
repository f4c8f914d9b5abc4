import type { ReactNode } from "react";
import { Checkbox, TextArea, TextField } from "@/components/ui/field";
import { parsed } from "@/components/ui/parsed";
import type { Policy } from "@/lib/governance/model";
import { parseAccountIds } from "@/lib/near/account-id";
import { AirlockError } from "@/lib/near/error";
import { DAY_MS, formatDuration, parseDuration } from "@/lib/near/units";

type TextName = "maintainers" | "owners" | "cooldown" | "threshold" | "rejectionsNeeded" | "expiry";
export type PolicyText = Record<TextName, string> & { requireOneYocto: boolean };

const MAX_MEMBERS = 32;

export function policyToText(policy: Policy): PolicyText {
  return {
    maintainers: policy.maintainers.join("\n"),
    owners: policy.owners.join("\n"),
    cooldown: formatDuration(policy.cooldownMs, Infinity),
    threshold: String(policy.threshold),
    rejectionsNeeded: String(policy.rejectionsNeeded),
    expiry: policy.expiryMs === null ? "" : formatDuration(policy.expiryMs, Infinity),
    requireOneYocto: policy.requireOneYocto,
  };
}

function within(value: number, least: number, most: number, message: string): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new AirlockError("INVALID_POLICY", message);
}

function parseMembers(text: string, optional: boolean): string[] {
  const members = parseAccountIds(text);
  within(members.length, optional ? 0 : 1, MAX_MEMBERS, `List from 1 to ${MAX_MEMBERS} accounts.`);
  return members;
}

export interface ParsedPolicy {
  policy: Policy | null;
  errors: Record<TextName, string | null>;
}

/** Holds the text to the contract's own limits. A list may be empty where one of `hooks` decides instead. */
export function parsePolicy(text: PolicyText, hooks = { propose: false, accept: false }): ParsedPolicy {
  const maintainers = parsed(() => parseMembers(text.maintainers, hooks.propose));
  const owners = parsed(() => parseMembers(text.owners, hooks.accept));
  const voters = (!hooks.accept && owners.value?.length) || MAX_MEMBERS;
  const votes = (count: string) =>
    parsed(() =>
      within(
        Number(count),
        1,
        voters,
        `Give a number from 1 to ${voters}: more owners than there are could never agree.`,
      ),
    );
  const [threshold, rejectionsNeeded] = [votes(text.threshold), votes(text.rejectionsNeeded)];
  const cooldown = parsed(() =>
    within(parseDuration(text.cooldown), 0, 365 * DAY_MS, "The cooldown is at most 365 days."),
  );
  const expiry = parsed(() =>
    text.expiry.trim()
      ? within(parseDuration(text.expiry), 1000, 3650 * DAY_MS, "The expiry is from 1 second to 3,650 days.")
      : null,
  );
  const complete =
    maintainers.value &&
    owners.value &&
    threshold.value &&
    rejectionsNeeded.value &&
    cooldown.value !== null &&
    !expiry.error;
  return {
    policy: complete
      ? {
          maintainers: maintainers.value,
          owners: owners.value,
          cooldownMs: cooldown.value,
          threshold: threshold.value,
          rejectionsNeeded: rejectionsNeeded.value,
          expiryMs: expiry.value,
          requireOneYocto: text.requireOneYocto,
        }
      : null,
    errors: {
      maintainers: maintainers.error,
      owners: owners.error,
      cooldown: cooldown.error,
      threshold: threshold.error,
      rejectionsNeeded: rejectionsNeeded.error,
      expiry: expiry.error,
    },
  };
}

interface Props {
  value: PolicyText;
  errors: ParsedPolicy["errors"];
  onChange: (value: PolicyText) => void;
}

export function PolicyFields({ value, errors, onChange }: Props): ReactNode {
  const field = (name: TextName) => ({
    value: value[name],
    error: errors[name],
    onChange: (text: string) => onChange({ ...value, [name]: text }),
  });
  return (
    <>
      <div className="grid gap-4 sm:grid-cols-2">
        <TextArea
          label="Maintainers"
          hint="They propose code. One account a line."
          mono
          {...field("maintainers")}
        />
        <TextArea
          label="Owners"
          hint="They accept or reject it. One account a line."
          mono
          {...field("owners")}
        />
        <TextField label="Approvals to accept" inputMode="numeric" {...field("threshold")} />
        <TextField label="Rejections to close" inputMode="numeric" {...field("rejectionsNeeded")} />
        <TextField
          label="Cooldown"
          hint="The wait before an accept, such as 7 days."
          {...field("cooldown")}
        />
        <TextField
          label="Expiry"
          hint="How long it stays open after that. Empty for no limit."
          {...field("expiry")}
        />
      </div>
      <Checkbox
        checked={value.requireOneYocto}
        onChange={(requireOneYocto) => onChange({ ...value, requireOneYocto })}
      >
        Require 1 yoctoNEAR with each vote{" "}
        <span className="text-muted">(so that only a wallet can sign it, and no key held by a web page)</span>
      </Checkbox>
    </>
  );
}
