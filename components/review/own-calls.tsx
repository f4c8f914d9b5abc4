import { X } from "lucide-react";
import { type ReactNode, type Ref, useImperativeHandle, useRef, useState } from "react";
import { Button } from "@/components/ui/button";
import { Loading } from "@/components/ui/states";
import { Untrusted } from "@/components/ui/text";
import { formatCount } from "@/lib/near/units";
import type { ReviewState } from "@/lib/queries/reviewing/review";
import type { CallRequest } from "@/lib/review/behaviour/model";
import { replayOption } from "@/lib/review/report/reproduce";
import { BLANK_CALL, CallForm, callToText } from "./call-form";
import { Example } from "./example";
import { Part } from "./part";

export interface Replayer {
  /** Runs the call again, and leaves it in the form to be varied. */
  replay(call: CallRequest): void;
}

export function OwnCalls({ review, ref }: { review: ReviewState; ref: Ref<Replayer> }): ReactNode {
  const { calls, setCalls, result, status } = review;
  const [text, setText] = useState(BLANK_CALL);
  const part = useRef<HTMLDetailsElement>(null);
  const asked = result?.rehearsal.status === "succeeded" ? result.rehearsal.behaviour.asked : null;
  const same = (a: CallRequest, b: CallRequest): boolean => replayOption(a) === replayOption(b);
  const without = (call: CallRequest): CallRequest[] => calls.filter((other) => !same(other, call));
  const add = (call: CallRequest): void => setCalls([call, ...without(call)]);

  useImperativeHandle(ref, () => ({
    replay(call) {
      add(call);
      setText(callToText(call));
      if (!part.current) return;
      part.current.open = true;
      part.current.querySelector("summary")?.focus({ preventScroll: true });
      part.current.scrollIntoView({ block: "start" });
    },
  }));

  if (!asked && calls.length === 0) return null;
  return (
    <Part
      ref={part}
      title="Your own calls"
      gist={calls.length > 0 ? formatCount(calls.length, "call") : "Try any method, as any caller"}
    >
      <p className="text-muted">
        Each runs on the copy before and after the upgrade, and is then forgotten. Nothing is signed or sent.
      </p>
      <CallForm text={text} onChange={setText} onAdd={add} />
      <ul className="flex flex-col gap-2 empty:hidden">
        {calls.map((call) => {
          const outcome = asked?.find((example) => same(example.call, call));
          const remove = (
            <Button
              small
              variant="ghost"
              icon={X}
              aria-label="Remove this call"
              onClick={() => setCalls(without(call))}
            />
          );
          return (
            <li key={replayOption(call)}>
              <Example call={call} outcome={outcome} actions={remove}>
                {outcome ? (
                  <Untrusted text={outcome.summary} />
                ) : status === "running" ? (
                  <Loading>Running it…</Loading>
                ) : (
                  <p className="text-muted">Not run: that takes a rehearsal that goes through.</p>
                )}
              </Example>
            </li>
          );
        })}
      </ul>
    </Part>
  );
}
