import { AirlockError } from "@/lib/near/error";
import type { PageMessage, TaskEvents, TaskInput, TaskName, TaskOutput, WorkerMessage } from "./protocol";
import { answerRelayed } from "./relay";

const IDLE_MS = 30_000;
/** These leave a great deal of contract memory behind, and ending the worker is the sure way to free it. */
const HEAVY: TaskName[] = ["review", "prove", "setup", "methods"];

type RunOptions = TaskEvents & { signal?: AbortSignal };

let spare: { worker: Worker; timer: ReturnType<typeof setTimeout> } | null = null;
let identifying: Promise<unknown> = Promise.resolve();

function takeWorker(): Worker {
  const taken = spare;
  spare = null;
  clearTimeout(taken?.timer);
  return taken?.worker ?? new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
}

function keepSpare(worker: Worker): void {
  if (spare) {
    worker.terminate();
    return;
  }
  const end = (): void => takeWorker().terminate();
  // One whose script did not load would never answer.
  worker.onerror = end;
  spare = { worker, timer: setTimeout(end, IDLE_MS) };
}

/** Starts a worker ahead of a task that should not wait for its script to load and compile. */
export function warmUp(): void {
  const worker = takeWorker();
  worker.postMessage("warmUp");
  keepSpare(worker);
}

function run<Name extends TaskName>(
  name: Name,
  input: TaskInput<Name>,
  options: RunOptions,
): Promise<TaskOutput<Name>> {
  const { signal, client, onProgress, onCode } = options;
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const worker = takeWorker();
    const ended = new AbortController();

    function release(reusable: boolean): void {
      ended.abort();
      signal?.removeEventListener("abort", cancel);
      worker.onmessage = null;
      worker.onerror = null;
      if (reusable) keepSpare(worker);
      else worker.terminate();
    }

    function fail(error: unknown): void {
      release(false);
      reject(error);
    }

    // A running contract never yields, so only ending its thread stops it.
    const cancel = (): void => fail(signal?.reason);
    signal?.addEventListener("abort", cancel);
    worker.onerror = () =>
      fail(
        new AirlockError("WORKER_FAILED", "The browser's background worker could not load, or it crashed.", {
          hint: "Check your connection and try again.",
        }),
      );
    worker.onmessage = ({ data }: MessageEvent<WorkerMessage>) => {
      if (data.type === "request")
        void answerRelayed(client, data, ended.signal).then((reply) => worker.postMessage(reply));
      else if (data.type === "progress") onProgress?.(data.progress);
      else if (data.type === "code") onCode?.(data.cached);
      else if (data.type === "failed")
        fail(new AirlockError(data.problem.code, data.problem.message, data.problem));
      else {
        release(!HEAVY.includes(name));
        resolve(data.output as TaskOutput<Name>);
      }
    };
    worker.postMessage({ type: "task", name, input } satisfies PageMessage);
  });
}

/** Runs a task in a Web Worker of its own. Aborting the signal ends it at once. */
export function runTask<Name extends TaskName>(
  name: Name,
  input: TaskInput<Name>,
  options: RunOptions = {},
): Promise<TaskOutput<Name>> {
  if (name !== "identify") return run(name, input, options);
  // A long list would otherwise start a worker for each row.
  const turn = identifying.then(() => run(name, input, options));
  identifying = turn.catch(() => {});
  return turn;
}
