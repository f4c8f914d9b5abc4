import { useEffect, useLayoutEffect, useState } from "react";
import { type Problem, toProblem } from "@/lib/near/error";
import type { Binary, Changes, Progress } from "@/lib/review/model";
import type { Inspection } from "@/lib/wasm/inspect";
import { runTask, warmUp } from "@/lib/worker/client";

type Code = Uint8Array | undefined;

interface Results {
  /** These come first, since they take no running of the code. */
  inspections: Map<Code, Inspection>;
  /** Of a single file. */
  binary?: Binary;
  /** Of two. */
  changes?: Changes;
  progress?: Progress;
  error?: Problem;
}

export interface Inspecting extends Results {
  cancelled: boolean;
  cancel: () => void;
  restart: () => void;
}

const NOTHING: Results = { inspections: new Map() };

/** Inspects one file, or compares two, in the worker. It never gives the results of files since replaced. */
export function useInspect(first: Code, second: Code): Inspecting {
  const [job, setJob] = useState({ first, second, cancelled: false, results: NOTHING, attempt: 0 });
  if (job.first !== first || job.second !== second)
    setJob({ ...job, first, second, cancelled: false, results: NOTHING });

  useEffect(warmUp, []);
  const { cancelled, attempt } = job;
  // Before the browser paints, so that the worker runs while it does.
  useLayoutEffect(() => {
    if (cancelled) return;
    const controller = new AbortController();
    const publish = (results: Partial<Results>): void => {
      if (controller.signal.aborted) return;
      setJob((job) =>
        job.first === first && job.second === second && job.attempt === attempt
          ? { ...job, results: { ...job.results, progress: undefined, ...results } }
          : job,
      );
    };
    inspect(
      [first, second].filter((code) => code !== undefined),
      controller.signal,
      publish,
    ).catch((error) => publish({ error: toProblem(error) }));
    return () => controller.abort();
  }, [first, second, cancelled, attempt]);

  return {
    ...job.results,
    cancelled,
    cancel: () => setJob((job) => ({ ...job, cancelled: true })),
    restart: () => setJob({ ...job, cancelled: false, results: NOTHING, attempt: attempt + 1 }),
  };
}

async function inspect(
  codes: Uint8Array[],
  signal: AbortSignal,
  publish: (results: Partial<Results>) => void,
): Promise<void> {
  const [before, after] = codes;
  if (!before) return;
  const inspections = new Map<Code, Inspection>();
  const begin = (step: string): void =>
    publish({
      inspections: new Map(inspections),
      progress: { step, fraction: (inspections.size + 0.5) / (codes.length + 1) },
    });

  for (const code of codes) {
    begin("Checking the code against NEAR’s rules");
    inspections.set(code, await runTask("check", { code }, { signal }));
  }
  begin("Asking the code about itself");
  if (after) publish({ changes: await runTask("compare", { before, after }, { signal }) });
  else publish({ binary: await runTask("inspect", { code: before }, { signal }) });
}
