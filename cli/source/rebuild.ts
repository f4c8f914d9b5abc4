import { statSync } from "node:fs";
import path from "node:path";
import { shellLine } from "@/lib/governance/commands/shell";
import { AirlockError } from "@/lib/near/error";
import { describeBinary } from "@/lib/review/describe-binary";
import type { SourceMetadata } from "@/lib/review/model";
import { distrust, type Recipe, readRecipe } from "@/lib/review/source/recipe";
import { commitLinks, fetchableUrl, originOf } from "@/lib/review/source/repository";
import { sourceChanges } from "@/lib/review/source/source-changes";
import { sha256Hex } from "@/lib/wasm/checksum";
import { rows, section } from "../layout";
import { ask, canAsk, type Line, tell } from "../terminal";
import { applyStamp } from "./apply-stamp";
import { buildInDocker, dockerArguments } from "./build-in-docker";
import { buildSealed, OWN_VERSIONS } from "./build-sealed";
import { withCheckout, withoutLogin } from "./checkout";

export interface RebuildOptions {
  repo?: string;
  yes?: boolean;
  trustBuild?: boolean;
}

/** The code to reproduce. */
export interface Claimant {
  /** Such as "the proposed code of app.near". */
  name: string;
  code: Uint8Array;
  /** The code that it would replace. */
  replaces?: Uint8Array | null;
}

export interface Rebuilt {
  match: boolean;
  checksum: string;
  rebuiltChecksum: string;
  repository: string;
  commit: string;
  /** The page that shows what changed since the live code's commit. */
  comparison: string | null;
  warnings: string[];
}

function requireRecipe(
  name: string,
  metadata: SourceMetadata | null,
  { trustBuild }: RebuildOptions,
): Recipe {
  const recipe = readRecipe(metadata);
  if (!recipe.ok) {
    throw new AirlockError(
      metadata?.buildInfo ? "INVALID_BUILD_INFO" : "NO_BUILD_INFO",
      `Cannot rebuild ${name}. ${recipe.why}`,
      {
        hint: "Ask for a build by airlock build --stamp or cargo near build reproducible-wasm, or compare a build of your own: airlock verify ACCOUNT FILE.",
      },
    );
  }
  const doubt = distrust(recipe.value);
  if (!doubt || trustBuild) return recipe.value;
  tell(planLines(name, recipe.value, recipe.value.repository));
  throw new AirlockError("UNTRUSTED_BUILD", `Nothing was run. ${doubt}`, {
    hint: "If you know this image and this command, add --trust-build.",
  });
}

/** The user may name any place. The proposer may not. */
function findRepository({ repository }: Recipe, repo: string | undefined): string {
  if (repo !== undefined && statSync(repo, { throwIfNoEntry: false })) return path.resolve(repo);
  const url = repo === undefined ? fetchableUrl(repository) : /^\w[\w.@+-]+:(?!:)/.test(repo) && repo;
  if (url) return url;
  const claimed = repository
    ? `names the repository "${repository}", which is not an HTTPS address`
    : "names no repository";
  throw new AirlockError(
    "INVALID_REPOSITORY",
    repo === undefined ? `The code ${claimed}.` : `--repo ${repo} is neither a folder nor an address.`,
    { hint: "Say where the commit is: --repo URL_OR_FOLDER." },
  );
}

function planLines(name: string, recipe: Recipe, from: string): Line[] {
  const how =
    recipe.kind === "stamp"
      ? rows(
          ["Entry file", recipe.entry],
          ["Built with", recipe.versions],
          ["Will run", "git, npm for the locked packages that it imports, and Airlock's own compiler"],
          ["", "None of the project's scripts, hooks or settings."],
        )
      : rows(
          ["Image", recipe.image],
          ["Command", shellLine(recipe.command)],
          ["Will run", `git, and then docker ${shellLine(dockerArguments(recipe, "CHECKOUT"))}`],
          ["", "That runs the project's build in the container, with access to the network."],
        );
  const isClaimed = from === recipe.repository || from === fetchableUrl(recipe.repository);
  return section(`Claimed by ${name}, and not yet verified`, [
    ...rows(
      ["Repository", recipe.repository || "none"],
      ["Fetch from", !isClaimed && withoutLogin(from)],
      ["Commit", recipe.commit],
    ),
    ...how,
  ]);
}

async function confirm({ yes }: RebuildOptions): Promise<void> {
  if (yes) return;
  if (!canAsk()) {
    throw new AirlockError("CONFIRMATION_REQUIRED", "There is no terminal to ask on, so nothing was run.", {
      hint: "Add --yes to run what is shown above.",
    });
  }
  if (!(await ask("Fetch and build this?"))) throw new AirlockError("DECLINED", "Nothing was run.");
}

/** Builds the commit that the code names, in the way that it names, and compares the result with it. */
export async function rebuild({ name, code, replaces }: Claimant, options: RebuildOptions): Promise<Rebuilt> {
  const { metadata } = await describeBinary(code);
  const before = replaces ? (await describeBinary(replaces)).metadata : null;
  const recipe = requireRecipe(name, metadata, options);
  const from = findRepository(recipe, options.repo);
  const warnings = [
    ...sourceChanges(before, metadata).map(({ sentence }) => sentence),
    distrust(recipe),
    recipe.kind === "stamp" &&
      recipe.versions !== OWN_VERSIONS &&
      `It names ${recipe.versions}, but this is ${OWN_VERSIONS}, which may build other bytes.`,
  ].filter((warning) => typeof warning === "string");
  tell([...planLines(name, recipe, from), ...warnings.map((text): Line => ({ text, style: "yellow" })), ""]);
  await confirm(options);

  tell(["Fetching the commit"]);
  const rebuilt = await withCheckout(from, recipe.commit, async (checkout) => {
    if (!checkout.onBranch)
      warnings.push("The commit is on no branch or tag of the repository, so it may be a fork's.");
    if (recipe.kind === "docker") return buildInDocker(checkout, recipe);
    return applyStamp(await buildSealed(checkout, recipe.entry), recipe);
  });
  const [checksum, rebuiltChecksum] = [await sha256Hex(code), await sha256Hex(rebuilt)];
  const { repository, commit } = recipe;
  const { comparison } = commitLinks(originOf(before), recipe);
  return {
    match: checksum === rebuiltChecksum,
    checksum,
    rebuiltChecksum,
    repository,
    commit,
    comparison,
    warnings,
  };
}
