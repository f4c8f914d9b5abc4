import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";

export interface GitProject {
  folder: string;
  git(...args: string[]): string;
  /** Writes the files, each executable, commits everything and gives the commit's id. */
  commit(files: Record<string, string | Uint8Array>): string;
}

const SETTINGS = ["user.name=Test", "user.email=test@example.invalid", "commit.gpgsign=false"];

/** A new repository in `folder`. */
export function gitProject(folder: string): GitProject {
  const git: GitProject["git"] = (...args) =>
    execFileSync("git", [...SETTINGS.flatMap((setting) => ["-c", setting]), ...args], {
      cwd: folder,
      encoding: "utf8",
      stdio: "pipe",
    }).trim();
  mkdirSync(folder, { recursive: true });
  git("init");
  return {
    folder,
    git,
    commit(files) {
      for (const [name, content] of Object.entries(files)) {
        mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
        writeFileSync(path.join(folder, name), content, { mode: 0o755 });
      }
      git("add", "--all");
      git("commit", "--allow-empty", "--message", "Change");
      return git("rev-parse", "HEAD");
    },
  };
}
