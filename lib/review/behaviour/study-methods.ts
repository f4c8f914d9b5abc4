import { TGAS } from "@/lib/near/units";
import { runningCode } from "@/lib/vm/state";
import { listMethods } from "@/lib/wasm/methods";
import { SECTION, tryReadModule } from "@/lib/wasm/read-module";
import { toByteText } from "./byte-text";
import { saying } from "./example";
import { explore } from "./explore";
import type { Lab } from "./lab";
import { namesIn } from "./learn-names";
import { createTypedLearner, type TypedLearner } from "./learn-typed";
import { NO_ARGUMENTS } from "./shape";
import { callName, type Pair, pairUp, type Study } from "./study";
import type { Survey } from "./survey";
import type { Side } from "./trial";

/** The search is bounded by gas and not by time, so that one block always gives the same findings. */
const SEARCH_GAS = 9000n * TGAS;
const MOST_FOR_A_METHOD = 600n * TGAS;
/** Requests that the search leaves for repeating its calls on the other side. */
const RESERVED_REQUESTS = 15;
/** Names that NEAR's standards give to arguments which may be left out. */
const USUAL_NAMES = ["account_id", "from_index", "limit"];

/** One of the two codes, and what has been learnt from it. */
export interface Subject {
  side: Side;
  methods: string[];
  learner: TypedLearner;
  names: string[];
}

export function subjectOf(side: Side): Subject {
  const code = runningCode(side.runtime.state, side.accountId)?.code ?? new Uint8Array();
  const data = tryReadModule(code)?.sections.get(SECTION.data);
  const constants = data ? toByteText(code.subarray(data.start, data.end)) : "";
  const names = [
    ...new Set([...USUAL_NAMES, ...namesIn(constants).reverse(), ..."abcdefghijklmnopqrstuvwxyz"]),
  ];
  return { side, methods: listMethods(code), learner: createTypedLearner(constants), names };
}

export interface Plan {
  lab: Lab;
  survey: Survey;
  old: Subject;
  next: Subject;
  /** In the order in which to study them. */
  methods: string[];
  /** Those of the upgrade interface, of which only the guards are of interest. */
  governance: string[];
  onProgress: (fraction: number) => void;
}

function parts({ old, next }: Pair): boolean {
  return old.status !== next.status || saying(old) !== saying(next);
}

/** Explores each method on the old code, and on the new code too where that goes another way. */
export async function studyMethods({
  lab,
  survey,
  old,
  next,
  methods,
  governance,
  onProgress,
}: Plan): Promise<Study[]> {
  const share = SEARCH_GAS / BigInt(Math.max(1, methods.length));
  const studies: Study[] = [];
  for (const [index, method] of methods.entries()) {
    onProgress(index / methods.length);
    async function search({ side, learner, names }: Subject): Promise<Pick<Study, "kind" | "pairs">> {
      // As the contract itself, since a private method refuses others before it looks at its input.
      const ask = (args: string) => lab.run(side, { method, args, callerId: side.accountId, deposit: 0n });
      const learnt = await learner.learn(ask, USUAL_NAMES);
      const spare = Math.max(0, lab.requestsLeft() - RESERVED_REQUESTS);
      const fetches = Math.min(spare, 2 + Math.ceil((3 * spare) / (methods.length - index + 2)));
      const allowance = { gas: share < MOST_FOR_A_METHOD ? share : MOST_FOR_A_METHOD, fetches };
      const shape = learnt ?? (governance.includes(method) ? NO_ARGUMENTS : null);
      const exploration = await explore({ lab, side, survey, method, shape, names, allowance });
      return { kind: exploration.kind, pairs: await pairUp(lab, side, exploration) };
    }

    const presence = !old.methods.includes(method)
      ? "new"
      : next.methods.includes(method)
        ? "both"
        : "removed";
    const { kind, pairs } = await search(presence === "new" ? next : old);
    if (presence === "both" && pairs.some(parts)) {
      const known = new Set(pairs.map((pair) => callName(pair.old.call)));
      const more = await search(next);
      // A view that now needs a transaction is broken as a view, whatever it does in one.
      if (more.kind === kind) pairs.push(...more.pairs.filter((pair) => !known.has(callName(pair.old.call))));
    }
    studies.push({ method, kind, presence, pairs });
  }
  return studies;
}
