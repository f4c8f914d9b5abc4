import type { Problem } from "@/lib/near/error";
import type { NearClient } from "@/lib/near/types";
import type { Progress } from "@/lib/review/model";
import type { RelayedReply, RelayedRequest } from "./relay";
import type { TASKS } from "./tasks";

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;

/** An entry of a reader's code cache. */
export type CachedCode = [key: string, code: Uint8Array];

export interface TaskEvents {
  /** The page's. A worker's requests go through it, so that one scheduler paces them all. */
  client?: NearClient;
  onProgress?: (progress: Progress) => void;
  /** Code that the task downloaded. The page keeps it, since a worker does not outlive a review. */
  onCode?: (cached: CachedCode) => void;
}

export type PageMessage = "warmUp" | { type: "task"; name: TaskName; input: unknown } | RelayedReply;

export type WorkerMessage =
  | RelayedRequest
  | { type: "progress"; progress: Progress }
  | { type: "code"; cached: CachedCode }
  | { type: "done"; output: unknown }
  | { type: "failed"; problem: Problem };
