import { toProblem } from "@/lib/near/error";
import { practiceModule } from "@/lib/wasm/practice-module";
import type { TaskName, WorkerMessage } from "./protocol";
import { TASKS } from "./tasks";

function send(message: WorkerMessage): void {
  self.postMessage(message);
}

self.addEventListener(
  "message",
  async ({ data }: MessageEvent<{ name: TaskName; input: never } | "warmUp">) => {
    if (data === "warmUp") {
      // What runs once for each module is compiled only on the later rounds, and would undo the rest.
      const code = practiceModule();
      for (let round = 0; round < 3; round++) await TASKS.check({ code });
      return;
    }
    try {
      const output = await TASKS[data.name](data.input, {
        onProgress: (progress) => send({ type: "progress", progress }),
        onCode: (cached) => send({ type: "code", cached }),
      });
      send({ type: "done", output });
    } catch (error) {
      send({ type: "failed", problem: toProblem(error) });
    }
  },
);
