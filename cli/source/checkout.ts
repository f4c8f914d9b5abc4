import { existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { AirlockError } from "@/lib/near/error";
import { fetchableUrl } from "@/lib/review/source/repository";
import { tell } from "../terminal";
import { bareGit, git } from "./git";

/** One commit's files, in a temporary folder. */
export interface Checkout {
  /** Its real path. */
  folder: string;
  /** An empty folder beside it. */
  scratch: string;
  /** False if no branch or tag of the repository leads to the commit. */
  onBranch: boolean;
}

const MAX_SUBMODULE_DEPTH = 5;
/** A pipeline's clone is usually shallow. */
const FETCH = ["fetch", "--quiet", "--no-tags", "--no-recurse-submodules", "--update-shallow"];
const BRANCHES_AND_TAGS = [
  "+refs/heads/*:refs/remotes/origin/*",
  "+refs/remotes/*:refs/remotes/of-origin/*",
  "+refs/tags/*:refs/tags/*",
];

export function withoutLogin(address: string): string {
  return address.replace(/\/\/[^/]*@/, "//");
}

export function isInside(folder: string, file: string): boolean {
  return file === folder || file.startsWith(folder + path.sep);
}

function unavailable(message: string): AirlockError {
  const hint = "Ask the proposer where the commit is, and name that repository or a clone with --repo.";
  return new AirlockError("SOURCE_UNAVAILABLE", message, { hint });
}

/** Branches come first, since a host such as GitHub gives any fork's commit to whoever asks for it by its id. */
async function fetchCommit(folder: string, from: string, commit: string): Promise<boolean> {
  const isThere = async (): Promise<boolean> =>
    (await bareGit(folder, "cat-file", "-t", commit)).stdout.trim() === "commit";
  const all = await git(folder, ...FETCH, "--", from, ...BRANCHES_AND_TAGS);
  if (all.ok && (await isThere()))
    return (await bareGit(folder, "for-each-ref", "--count=1", "--contains", commit)).stdout !== "";
  await git(folder, ...FETCH, "--depth=1", "--", from, commit);
  if (await isThere()) return false;
  const shown = withoutLogin(from);
  throw unavailable(
    all.ok ? `${shown} has no commit ${commit}.` : `git could not fetch ${shown}.\n${all.said}`,
  );
}

/** A clone on this computer has its submodules inside it. Any other address is the proposer's, and must be HTTPS. */
async function submoduleSource(folder: string, from: string, place: string): Promise<string> {
  if (path.isAbsolute(from) && existsSync(path.join(from, place, ".git"))) return path.join(from, place);
  const { stdout } = await bareGit(
    folder,
    "config",
    "--no-includes",
    "--blob",
    "HEAD:.gitmodules",
    "--list",
    "-z",
  );
  const settings = new Map(stdout.split("\0").map((entry) => entry.split("\n", 2) as [string, string]));
  const name = [...settings].find(([key, value]) => key.endsWith(".path") && value === place)?.[0];
  const given = settings.get(name?.replace(/path$/, "url") ?? "") ?? "";
  const isRelative = /^\.\.?\//.test(given) && fetchableUrl(from);
  const url = fetchableUrl(isRelative ? new URL(given, `${from}/`).href : given);
  if (url) return url;
  throw new AirlockError(
    "INVALID_BUILD_INFO",
    `The submodule ${place} is at "${given}", which is not HTTPS.`,
    {
      hint: "If you trust that address, clone the repository with its submodules and name the folder with --repo.",
    },
  );
}

async function checkOut(folder: string, from: string, commit: string, depth: number): Promise<boolean> {
  if (depth > MAX_SUBMODULE_DEPTH) throw unavailable("Its submodules are nested too deeply.");
  mkdirSync(folder, { recursive: true });
  if (realpathSync(folder) !== folder) throw unavailable("A submodule lies behind a symbolic link.");
  await bareGit(folder, "init", "--quiet", "--template=");
  const onBranch = await fetchCommit(folder, from, commit);
  const { ok, said } = await bareGit(folder, "checkout", "--quiet", "--detach", commit, "--");
  if (!ok) throw unavailable(`git could not check out ${commit}.\n${said}`);
  for (const entry of (await bareGit(folder, "ls-files", "--stage", "-z")).stdout.split("\0")) {
    const [, pinned, place] = /^160000 (\w+) \d\t(.+)$/s.exec(entry) ?? [];
    if (!pinned || !place) continue;
    await checkOut(path.join(folder, place), await submoduleSource(folder, from, place), pinned, depth + 1);
  }
  return onBranch;
}

/** Fetches a commit with its submodules, for the length of `work`. Nothing of the project's runs. */
export async function withCheckout<T>(
  from: string,
  commit: string,
  work: (checkout: Checkout) => Promise<T>,
): Promise<T> {
  const root = realpathSync.native(mkdtempSync(path.join(tmpdir(), "airlock-source-")));
  const [folder, scratch] = [path.join(root, "code"), path.join(root, "scratch")];
  try {
    mkdirSync(scratch);
    return await work({ folder, scratch, onBranch: await checkOut(folder, from, commit, 0) });
  } finally {
    try {
      rmSync(root, { recursive: true, force: true });
    } catch {
      // A container may leave files that are not the user's, which must not cost them the answer.
      tell([`${root} could not be deleted.`]);
    }
  }
}
