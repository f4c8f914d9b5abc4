import { AirlockError } from "@/lib/near/error";

/** The VM cannot wait, so a run that needs what is not here yet, be it a record or a library, ends with this. */
export class NotLoaded extends Error {
  readonly load: () => Promise<void>;
  /** Whether it counts towards `maxFetches`. What is loaded once for all runs does not. */
  readonly isFetch: boolean;

  constructor(load: () => Promise<void>, { isFetch = true } = {}) {
    super("What the contract needs has not been loaded yet.");
    this.load = load;
    this.isFetch = isFetch;
  }
}

let waitingRuns = 0;

/** Whether the run under way is inside `whenLoaded`, so that it may throw `NotLoaded`. */
export function canWait(): boolean {
  return waitingRuns > 0;
}

function runWaiting<T>(run: () => T): T {
  waitingRuns++;
  try {
    return run();
  } finally {
    waitingRuns--;
  }
}

/** Runs again, from the start, each time that something had to be loaded. So `run` writes only to its own overlay. */
export async function whenLoaded<T>(run: () => T, maxFetches = Number.POSITIVE_INFINITY): Promise<T> {
  for (let fetches = 0; ; ) {
    try {
      return runWaiting(run);
    } catch (error) {
      if (!(error instanceof NotLoaded)) throw error;
      if (error.isFetch && ++fetches > maxFetches) {
        throw new AirlockError(
          "STATE_LIMIT",
          `It takes over ${maxFetches} requests to read the state that it uses.`,
        );
      }
      await error.load();
    }
  }
}
