import type { ReactNode } from "react";
import { CopyButton } from "@/components/ui/copy-button";
import { Untrusted } from "@/components/ui/text";
import type { CallRequest, Example as ExampleModel } from "@/lib/review/behaviour/model";
import { replayOption } from "@/lib/review/report/reproduce";
import { callerText, callText } from "@/lib/review/report/wording";
import { Answers } from "./answers";

interface Props {
  call: CallRequest;
  /** Left out while the call has yet to run. */
  outcome?: ExampleModel;
  actions?: ReactNode;
  children?: ReactNode;
}

/** One call on both sides of the upgrade: who made it, and what each code answered. */
export function Example({ call, outcome, actions, children }: Props): ReactNode {
  return (
    <div className="flex min-w-0 flex-col gap-2 rounded-md border bg-card p-2.5">
      <div className="flex flex-wrap items-center justify-between gap-x-3 gap-y-1">
        <p className="min-w-0 flex-1 basis-56">
          <code className="font-medium font-mono text-[13px]">
            <Untrusted text={callText(call)} />
          </code>{" "}
          <span className="text-muted">
            <Untrusted text={callerText(call)} />
          </span>
        </p>
        <div className="flex items-center gap-1">
          {actions}
          <CopyButton text={replayOption(call)} what="the option that replays it in airlock review" />
        </div>
      </div>
      {children}
      {outcome && <Answers {...outcome} />}
    </div>
  );
}
