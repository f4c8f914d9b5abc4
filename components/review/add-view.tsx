import { Plus } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Disclosure } from "@/components/ui/disclosure";
import { TextField } from "@/components/ui/field";
import { type Problem, problemText, toProblem } from "@/lib/near/error";
import type { ViewRequest } from "@/lib/review/model";
import { parseViewRequest } from "@/lib/review/view-request";

/** Not a form of its own, since the review may sit inside the one that proposes. */
export function AddView({ onAdd }: { onAdd: (view: ViewRequest) => void }): ReactNode {
  const [method, setMethod] = useState("");
  const [args, setArgs] = useState("");
  const [problem, setProblem] = useState<Problem | null>(null);
  const errorFor = (code: string): string | null => (problem?.code === code ? problemText(problem) : null);

  function add(): void {
    try {
      onAdd(parseViewRequest(method, args));
      setProblem(null);
      setArgs("");
    } catch (error) {
      setProblem(toProblem(error));
    }
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== "Enter") return;
    event.preventDefault();
    add();
  }

  return (
    <Disclosure summary="Add a view that takes arguments">
      <div className="grid items-start gap-3 sm:grid-cols-[minmax(0,2fr)_minmax(0,3fr)_auto]">
        <TextField
          label="View method"
          mono
          value={method}
          onChange={setMethod}
          onKeyDown={onKeyDown}
          error={errorFor("INVALID_METHOD")}
        />
        <TextField
          label="View arguments"
          mono
          placeholder='{"account_id": "alice.near"}'
          value={args}
          onChange={setArgs}
          onKeyDown={onKeyDown}
          error={errorFor("INVALID_JSON")}
        />
        <Button icon={Plus} className="justify-self-start sm:mt-6" onClick={add}>
          Compare
        </Button>
      </div>
    </Disclosure>
  );
}
