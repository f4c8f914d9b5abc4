import { type ReactNode, useCallback, useEffect, useRef, useState } from "react";
import { Button } from "@/components/ui/button";
import { ProgressBar } from "@/components/ui/states";
import { readSnapshot, type Snapshot, type SnapshotProgress } from "@/lib/audit/snapshot";
import { type Problem, toProblem } from "@/lib/near/error";
import { formatNumber } from "@/lib/near/units";
import { useReader } from "@/lib/queries/reading/connection";
import { paced } from "@/lib/queries/reading/history";

interface Reading {
  /** Null if it failed or was cancelled. */
  read(accountIds: string[]): Promise<Snapshot | null>;
  /** A progress bar with a way to cancel, while a read runs. */
  progress: ReactNode;
  problem: Problem | null;
}

/** Reads whole histories on demand. Leaving the page, or a newer read, cancels it. */
export function useSnapshot(): Reading {
  const reader = useReader();
  const running = useRef<AbortController | null>(null);
  const [state, setState] = useState<{ progress?: SnapshotProgress; problem?: Problem }>({});
  useEffect(() => () => running.current?.abort(), []);

  const read = useCallback(
    async (accountIds: string[]) => {
      running.current?.abort();
      const controller = new AbortController();
      const { signal } = controller;
      running.current = controller;
      const onProgress = paced((progress: SnapshotProgress) => signal.aborted || setState({ progress }));
      onProgress({ entries: 0, totalEntries: 0, contracts: 0, totalContracts: accountIds.length });
      try {
        const snapshot = await readSnapshot(reader, accountIds, { signal, onProgress });
        signal.throwIfAborted();
        setState({});
        return snapshot;
      } catch (error) {
        if (running.current === controller) setState(signal.aborted ? {} : { problem: toProblem(error) });
        return null;
      }
    },
    [reader],
  );

  const progress = state.progress && (
    <Progress {...state.progress} onCancel={() => running.current?.abort()} />
  );
  return { read, progress, problem: state.problem ?? null };
}

function Progress(props: SnapshotProgress & { onCancel: () => void }): ReactNode {
  const { entries, totalEntries, contracts, totalContracts, onCancel } = props;
  return (
    <div className="flex items-center gap-3">
      <div className="min-w-0 flex-1 space-y-1.5">
        <p className="text-muted tabular-nums">
          Reading the whole history: {formatNumber(entries)} of {formatNumber(totalEntries)} entries
          {totalContracts > 1 && `, ${contracts} of ${totalContracts} contracts`}
        </p>
        <ProgressBar
          label="Reading the whole history"
          fraction={(entries + contracts) / (totalEntries + totalContracts)}
        />
      </div>
      <Button small onClick={onCancel}>
        Cancel
      </Button>
    </div>
  );
}
