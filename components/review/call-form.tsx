import { Plus } from "lucide-react";
import { type ComponentProps, type KeyboardEvent, type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { TextField } from "@/components/ui/field";
import { exactDecimal } from "@/lib/governance/commands/shell";
import { type Problem, problemText, toProblem } from "@/lib/near/error";
import { parseNear } from "@/lib/near/units";
import { parseCallRequest, STRANGER } from "@/lib/review/behaviour/call-request";
import type { CallRequest } from "@/lib/review/behaviour/model";

export type CallText = Record<"method" | "args" | "callerId" | "deposit", string>;

export const BLANK_CALL: CallText = { method: "", args: "", callerId: "", deposit: "" };

const FIELD_OF: Record<string, keyof CallText> = {
  INVALID_METHOD: "method",
  INVALID_JSON: "args",
  INVALID_AMOUNT: "deposit",
};

export function callToText({ method, args, callerId, deposit }: CallRequest): CallText {
  const amount = deposit < 10n ** 18n ? `${deposit} yocto` : exactDecimal(deposit, 24);
  return {
    method,
    args: args === "{}" ? "" : args,
    callerId: callerId ?? "",
    deposit: deposit > 0n ? amount : "",
  };
}

function parseDeposit(text: string): bigint {
  const [, yocto] = /^\s*(\d{1,40})\s*yocto(?:near)?\s*$/i.exec(text) ?? [];
  return yocto ? BigInt(yocto) : text.trim() ? parseNear(text) : 0n;
}

interface Props {
  text: CallText;
  onChange: (text: CallText) => void;
  onAdd: (call: CallRequest) => void;
}

/** Not a form of its own, since the review may sit inside the one that proposes. */
export function CallForm({ text, onChange, onAdd }: Props): ReactNode {
  const [refused, setRefused] = useState<{ text: CallText; problem: Problem } | null>(null);
  const problem = refused?.text === text ? refused.problem : null;

  function add(): void {
    try {
      onAdd(parseCallRequest({ ...text, deposit: parseDeposit(text.deposit) }));
    } catch (error) {
      setRefused({ text, problem: toProblem(error) });
    }
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== "Enter") return;
    event.preventDefault();
    add();
  }

  const bind = (name: keyof CallText): Omit<ComponentProps<typeof TextField>, "label"> => ({
    mono: true,
    value: text[name],
    onChange: (value) => onChange({ ...text, [name]: value }),
    onKeyDown,
    error: problem && (FIELD_OF[problem.code] ?? "callerId") === name ? problemText(problem) : null,
  });
  return (
    <div className="grid items-start gap-3 sm:grid-cols-2">
      <TextField label="Method to call" {...bind("method")} />
      <TextField label="Its JSON input" placeholder='{"account_id": "alice.near"}' {...bind("args")} />
      <TextField
        label="Caller"
        hint={`Any account, such as ${STRANGER}. Empty for a view.`}
        {...bind("callerId")}
      />
      <TextField label="Deposit" hint="In NEAR, or such as 1 yocto." {...bind("deposit")} />
      <Button icon={Plus} className="justify-self-start" onClick={add}>
        Compare
      </Button>
    </div>
  );
}
