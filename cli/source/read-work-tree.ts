import { existsSync, realpathSync } from "node:fs";
import path from "node:path";
import { AirlockError } from "@/lib/near/error";
import { isInnerPath } from "@/lib/review/source/recipe";
import { fetchableUrl } from "@/lib/review/source/repository";
import { listNames } from "@/lib/review/wording";
import { git } from "./git";

export interface WorkTree {
  folder: string;
  commit: string;
  /** The entry file, from `folder`. */
  entry: string;
  /** Empty where the clone has no remote that others could fetch. */
  repository: string;
  isPushed: boolean;
}

/** A remote as others can fetch it. A token in it would otherwise be published on chain for good. */
export function publicAddress(remote: string): string | null {
  const [, host, place] =
    /^https:\/\/(?:[^/]*@)?([^/]+)\/(.+)$/i.exec(remote) ??
    /^ssh:\/\/(?:[^/]*@)?([^/:]+)(?::\d+)?\/(.+)$/i.exec(remote) ??
    /^(?:[^/]*@)?([^/:]+):(?!\/\/)\/?(.+)$/.exec(remote) ??
    [];
  return place ? fetchableUrl(`https://${host}/${place.replace(/(\.git)?\/?$/, "")}`) : null;
}

async function findRepository(folder: string, given: string | undefined): Promise<string> {
  if (given === undefined) {
    const remotes = (await git(folder, "remote")).stdout.split("\n");
    const name = remotes.includes("origin") ? "origin" : remotes[0];
    return publicAddress((await git(folder, "config", "--get", `remote.${name}.url`)).stdout.trim()) ?? "";
  }
  const address = publicAddress(given);
  if (address) return address;
  throw new AirlockError("INVALID_REPOSITORY", "--repo is not an address that others can fetch.", {
    hint: "Write it as https://HOST/OWNER/NAME.",
  });
}

async function requireClean(folder: string, output: string): Promise<void> {
  const status = await git(folder, "status", "--porcelain", "-z", "--untracked-files=all", "--no-renames");
  if (!status.ok)
    throw new AirlockError("DIRTY_TREE", `git could not tell what has changed.\n${status.said}`);
  // The last build's result is no source.
  const built = existsSync(output) && `?? ${innerPath(folder, output)}`;
  const changed = status.stdout.split("\0").filter((line) => line !== "" && line !== built);
  if (changed.length === 0) return;
  const files = listNames(changed.map((line) => line.slice(3)));
  throw new AirlockError(
    "DIRTY_TREE",
    `A stamp names a commit, but there are uncommitted changes: ${files}.`,
    {
      hint: "Commit them, or list them in .gitignore, and build again.",
    },
  );
}

function innerPath(folder: string, file: string): string {
  return path.relative(folder, realpathSync.native(file)).replaceAll(path.sep, "/");
}

/** The commit that `source` belongs to. Refuses a tree that differs from it in anything but `output`. */
export async function readWorkTree(source: string, output: string, repo?: string): Promise<WorkTree> {
  if (!existsSync(source)) {
    const hint = "Name the contract's entry file, such as src/contract.ts.";
    throw new AirlockError("NO_SOURCE", `${path.resolve(source)} does not exist.`, { hint });
  }
  const found = await git(path.dirname(realpathSync(source)), "rev-parse", "--show-toplevel", "HEAD");
  const [top = "", commit = ""] = found.stdout.split("\n");
  if (!found.ok || !/^[0-9a-f]{40}$/.test(commit)) {
    throw new AirlockError(
      "NO_COMMIT",
      `${source} is not in a git repository with a commit.\n${found.said}`,
      {
        hint: "A stamp names a commit. Commit the project, or build without --stamp.",
      },
    );
  }
  const folder = realpathSync.native(top);
  const entry = innerPath(folder, source);
  if (!isInnerPath(entry)) {
    const hint = "Rename it without colons, backslashes or invisible characters.";
    throw new AirlockError("NO_SOURCE", `A stamp cannot name the path ${entry}.`, { hint });
  }
  await requireClean(folder, output);
  const pushed = await git(folder, "for-each-ref", "--count=1", "--contains", commit, "refs/remotes");
  return {
    folder,
    commit,
    entry,
    repository: await findRepository(folder, repo),
    isPushed: pushed.stdout !== "",
  };
}
