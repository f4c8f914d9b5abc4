import { explainStop } from "./explain-stop";
import type { MeterExports } from "./instrument-module";
import { isLean, type MemorySize, noteOutOfBounds, releaseMemory, takeMemory } from "./memory-pool";
import type { MeteredInstance, MeteredModule } from "./types";

type Env = Parameters<MeteredModule["instantiate"]>[0];

/** An instance, and how to put it back as it was made. */
interface Reusable {
  env: Env;
  memory: WebAssembly.Memory;
  meter: MeterExports;
  globals: [global: WebAssembly.Global, initial: unknown][];
}

/** What a new instance has in its memory, without the zeros around it. */
function imageOf(memory: WebAssembly.Memory): { offset: number; words: Uint32Array } {
  const words = new Uint32Array(memory.buffer);
  const offset = Math.max(0, words.findIndex(Boolean));
  return { offset, words: words.slice(offset, words.findLastIndex(Boolean) + 1) };
}

/** Apart from the compiling, so that a cached module keeps neither the bytes nor the scans alive. */
export function instantiator(
  compiled: WebAssembly.Module,
  indices: Map<string, number>,
  start: number | null,
  size: MemorySize,
): MeteredModule["instantiate"] {
  let last: Reusable | null = null;
  let image: ReturnType<typeof imageOf> | null = null;

  /**
   * Filling a large contract's table takes longer than most calls, so probing calls share an instance. Its memory
   * and globals are put back; its table is not, which no compiler's contract changes.
   */
  function create(env: Env, memory: WebAssembly.Memory): MeterExports {
    if (isLean() && image && last?.memory === memory && last.env === env) {
      new Uint32Array(memory.buffer).set(image.words, image.offset);
      for (const [global, initial] of last.globals)
        if (!Object.is(global.value, initial)) global.value = initial;
      return last.meter;
    }
    const { exports } = new WebAssembly.Instance(compiled, { env, meter: { memory } });
    const meter = exports as unknown as MeterExports;
    if (!isLean()) return meter;
    image ??= imageOf(memory);
    const globals = Object.values(exports).filter((each) => each instanceof WebAssembly.Global);
    last = { env, memory, meter, globals: globals.map((global) => [global, global.value]) };
    return meter;
  }

  return (env) => {
    const { memory, slack } = takeMemory(size);
    let meter: MeterExports;
    try {
      meter = create(env, memory);
    } catch (error) {
      if (!(error instanceof WebAssembly.RuntimeError)) throw error;
      noteOutOfBounds();
      return { kind: "trap", trap: "MemoryOutOfBounds" };
    }
    meter.slack.value = slack;
    const call = (index: number): ReturnType<MeteredInstance["run"]> => {
      try {
        meter[index]?.();
      } catch (error) {
        const stop = explainStop(error, meter);
        if (stop.kind === "trap" && stop.trap === "MemoryOutOfBounds") noteOutOfBounds();
        return stop;
      }
      return meter.gas.value < 0n ? { kind: "outOfGas" } : null;
    };
    return {
      memory,
      gasLeft: meter.gas,
      run(method) {
        const index = indices.get(method);
        if (index === undefined) throw new Error(`The contract exports no function named ${method}.`);
        try {
          return (start === null ? null : call(start)) ?? call(index);
        } finally {
          releaseMemory(memory);
        }
      },
    };
  };
}
