import type { UseQueryResult } from "@tanstack/react-query";
import { type ReactNode, useEffect, useState } from "react";
import { toProblem } from "@/lib/near/error";
import { formatDuration } from "@/lib/near/units";
import { Button } from "./button";
import { ErrorNotice, Notice } from "./notice";
import { Loading } from "./states";
import { Untrusted } from "./text";

/** Data is refreshed well within this, so older data means that reads are hanging or the tab was asleep. */
const OLD_MS = 45_000;

/** How old a query's data is, once it can no longer pass for current; otherwise null. */
export function useStaleAge({ data, error, dataUpdatedAt, isStale }: UseQueryResult): string | null {
  const [nowMs, setNowMs] = useState(Date.now);
  useEffect(() => {
    const timer = setInterval(() => setNowMs(Date.now()), 5000);
    return () => clearInterval(timer);
  }, []);
  const ageMs = nowMs - dataUpdatedAt;
  if (data === undefined || dataUpdatedAt === 0 || (!error && (!isStale || ageMs < OLD_MS))) return null;
  return formatDuration(Math.max(1000, ageMs), 1);
}

interface Props<T> {
  query: UseQueryResult<T>;
  /** Such as "this contract". */
  what: string;
  children: (data: T) => ReactNode;
}

/** A read's loading, failed and out-of-date states around its data. A failure never looks like an empty result. */
export function ReadState<T>({ query, what, children }: Props<T>): ReactNode {
  const age = useStaleAge(query);
  const { data, error, refetch, isFetching } = query;
  if (data === undefined) {
    if (error)
      return <ErrorNotice title={`Could not read ${what}`} error={error} onRetry={() => refetch()} />;
    return <Loading>Reading {what}…</Loading>;
  }
  const retry = (
    <Button small busy={isFetching} onClick={() => refetch()}>
      Read again
    </Button>
  );
  return (
    <>
      {age && (
        <Notice tone="warn" title={`Out of date: this was read ${age} ago`} action={retry}>
          <Untrusted text={error ? toProblem(error).message : "A newer read has not come back yet."} />
        </Notice>
      )}
      {children(data)}
    </>
  );
}
