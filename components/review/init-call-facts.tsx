import type { ReactNode } from "react";
import { Fact, Facts } from "@/components/ui/facts";
import { CodeBlock, Name } from "@/components/ui/text";
import { formatGas } from "@/lib/near/units";
import type { ReadableCall } from "@/lib/review/model";

const ENCODINGS: Record<ReadableCall["encoding"], string> = {
  none: "no arguments",
  json: "these arguments in JSON",
  text: "this text, which is not JSON",
  hex: "these bytes, shown in hex",
};

export function InitCallFacts({ call }: { call: ReadableCall | null }): ReactNode {
  return (
    <Facts>
      <Fact label="Init call">
        {call ? (
          <div className="flex flex-col gap-1.5">
            <p>
              <Name>{call.method}</Name>
              <span className="text-muted">
                , with {formatGas(call.gas)} and {ENCODINGS[call.encoding]}
              </span>
            </p>
            {call.args && <CodeBlock text={call.args} maxLength={call.args.length} />}
          </div>
        ) : (
          <span className="text-muted">None: the state stays as it is</span>
        )}
      </Fact>
    </Facts>
  );
}
