import { toProblem } from "@/lib/near/error";
import { practiceModule } from "@/lib/wasm/practice-module";
import type { PageMessage, WorkerMessage } from "./protocol";
import { createRelay } from "./relay";
import { TASKS } from "./tasks";

function send(message: WorkerMessage): void {
  self.postMessage(message);
}

const relay = createRelay(send);

self.addEventListener("message", async ({ data }: MessageEvent<PageMessage>) => {
  if (data === "warmUp") {
    // What runs once for each module is compiled only on the later rounds, and would undo the rest.
    const code = practiceModule();
    for (let round = 0; round < 3; round++) await TASKS.check({ code });
    return;
  }
  if (data.type === "reply") return relay.settle(data);
  try {
    const output = await TASKS[data.name](data.input as never, {
      client: relay.client,
      onProgress: (progress) => send({ type: "progress", progress }),
      onCode: (cached) => send({ type: "code", cached }),
    });
    send({ type: "done", output });
  } catch (error) {
    send({ type: "failed", problem: toProblem(error) });
  }
});
