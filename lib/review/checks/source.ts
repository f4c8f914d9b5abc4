import type { Evidence } from "@/lib/review/evidence";
import { distrust, readRecipe } from "@/lib/review/source/recipe";
import { sourceChanges } from "@/lib/review/source/source-changes";
import { note, type Result, warning } from "./result";

/** Never a pass: all that it sees is what the code says of itself. */
export function checkSource({ candidate, deployed }: Pick<Evidence, "candidate" | "deployed">): Result {
  if (!candidate.ok) return null;
  const { metadata } = candidate.value;
  const changes = deployed.ok ? sourceChanges(deployed.value.metadata, metadata) : [];
  if (changes.length > 0) {
    const changed = changes.map(({ what }) => (what === "image" ? "build image" : what)).join(" and ");
    return warning(
      `The claimed ${changed} ${changes.length > 1 ? "have" : "has"} changed`,
      `${changes.map(({ sentence }) => sentence).join(" ")} Ask the proposer why before you rebuild it.`,
    );
  }
  if (!metadata?.buildInfo) return null;
  const recipe = readRecipe(metadata);
  const fault = recipe.ok ? distrust(recipe.value) : recipe.why;
  if (fault) return note("A rebuild cannot confirm the claimed source", fault);
  return note(
    "The source is claimed, and this review has not rebuilt it",
    "The code names the commit that it was built from. To check that, run airlock verify with --rebuild.",
  );
}
