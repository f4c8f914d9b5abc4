import { revealLine } from "@/lib/near/text";
import type { SourceMetadata } from "@/lib/review/model";
import { isSameRepository, originOf } from "./repository";

export interface SourceChange {
  what: "repository" | "image";
  sentence: string;
}

/** The image, or for a stamp the tool: a later Airlock is no image of the proposer's choice. */
function builderOf(metadata: SourceMetadata | null): string | null {
  return (
    metadata?.build?.environment?.replace(/^near-airlock@[\w.+-]+ near-sdk-js@[\w.+-]+$/, "Airlock") ?? null
  );
}

function shown(text: string | null | undefined): string {
  return text ? revealLine(text, 300) : "none";
}

/** Where the new code's claims depart from the old code's. A claim that is dropped has changed too. */
export function sourceChanges(before: SourceMetadata | null, after: SourceMetadata | null): SourceChange[] {
  const changes: SourceChange[] = [];
  const [from, to] = [originOf(before), originOf(after)];
  if (from?.repository && !(to && isSameRepository(from, to))) {
    const sentence = `The live code names the repository ${shown(from.repository)} but the new code names ${shown(to?.repository)}`;
    changes.push({ what: "repository", sentence: `${sentence}.` });
  }
  const [was, is] = [builderOf(before), builderOf(after)];
  if (was && was !== is) {
    const sentence = `The live code names the build image ${shown(was)} but the new code names ${shown(is)}.`;
    changes.push({ what: "image", sentence });
  }
  return changes;
}
