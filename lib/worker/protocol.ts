import type { Problem } from "@/lib/near/error";
import type { Progress } from "@/lib/review/model";
import type { TASKS } from "./tasks";

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;

/** An entry of a reader's code cache. */
export type CachedCode = [key: string, code: Uint8Array];

export interface TaskEvents {
  onProgress?: (progress: Progress) => void;
  /** Code that the task downloaded. The page keeps it, since a worker does not outlive a review. */
  onCode?: (cached: CachedCode) => void;
}

export type WorkerMessage =
  | { type: "progress"; progress: Progress }
  | { type: "code"; cached: CachedCode }
  | { type: "done"; output: unknown }
  | { type: "failed"; problem: Problem };
