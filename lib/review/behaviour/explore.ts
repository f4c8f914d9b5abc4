import { toByteText } from "./byte-text";
import { startSearch, type Task } from "./search";
import { seekArguments } from "./seek-arguments";
import type { Trial } from "./trial";
import { harvest } from "./values";

const HARVESTED = 4;

export interface Exploration {
  kind: "view" | "call";
  /** The best first. */
  trials: Trial[];
}

/** Finds calls of one method, and keeps what its answers hold as values for the methods after it. */
export async function explore(task: Task): Promise<Exploration> {
  const search = await startSearch(task);
  await search.climb();
  if (!task.shape) await seekArguments(task, search);
  // What never answers as a view may be a call that is refused before it does anything.
  if (search.isView() && search.best().trial.status === "failed") {
    await search.leaveViews();
    await search.varyCaller();
    if (!task.shape && search.best().trial.call.args === "{}") await seekArguments(task, search);
  }
  if (search.best().trial.status !== "ok") await search.climb();
  await search.varyCaller();

  const trials = search.trials();
  if (!search.isView()) return { kind: "call", trials };
  for (const { value } of trials.slice(0, HARVESTED)) harvest(task.survey.values, toByteText(value));
  return { kind: "view", trials };
}
