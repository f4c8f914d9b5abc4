import { Check } from "lucide-react";
import type { ReactNode } from "react";
import type { Progress } from "@/lib/setup/progress";

const STEPS = ["Create the account", "Deploy", "Decide on its keys"];

function stepsDone(progress: Progress): number {
  if (progress.stage === "absent") return 0;
  if (progress.stage === "empty") return 1;
  return progress.fullKeys.length > 0 ? 2 : 3;
}

export function Steps({ progress }: { progress: Progress }): ReactNode {
  const done = stepsDone(progress);
  return (
    <ol aria-label="Steps" className="flex flex-wrap gap-x-6 gap-y-2">
      {STEPS.map((name, index) => (
        <li
          key={name}
          aria-current={index === done ? "step" : undefined}
          className={`flex items-center gap-2 ${index === done ? "font-semibold" : "text-muted"}`}
        >
          <span
            className={`flex size-6 items-center justify-center rounded-full border text-xs ${index < done ? "border-good/30 bg-good-soft text-good" : index === done ? "border-ink bg-ink text-card" : "border-edge"}`}
          >
            {index < done ? <Check className="size-3.5" role="img" aria-label="Done:" /> : index + 1}
          </span>
          {name}
        </li>
      ))}
    </ol>
  );
}
