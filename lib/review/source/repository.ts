import { field } from "@/lib/near/field";
import { httpUrl } from "@/lib/near/text";
import type { SourceMetadata } from "@/lib/review/model";

/** Where a binary says that its source is. */
export interface Origin {
  /** As it was given: untrusted text. */
  repository: string;
  /** Null unless it is a whole commit id. A branch or a short id can be made to mean other code. */
  commit: string | null;
}

const COMMIT = /^[0-9a-f]{40}$/i;
/** What follows a repository's address on a page of GitHub, GitLab, Gitea or Bitbucket. */
const PAGE =
  /^(https?:\/\/[^/]+\/[^/]+\/.+?)(?:\/-)?\/(?:tree|blob|commits?|releases|src(?:\/commit)?)\/([^/?#]+)/i;

function commitOf(text: string | undefined): string | null {
  return text && COMMIT.test(text) ? text.toLowerCase() : null;
}

/** NEP-330's `source_code_snapshot`. Its first version put the commit after `#`. */
export function parseSnapshot(snapshot: unknown): Origin | null {
  const parts = typeof snapshot === "string" ? /^git\+([^?#]*)(?:(?:\?rev=|#)(.*))?$/.exec(snapshot) : null;
  return parts && { repository: parts[1] ?? "", commit: commitOf(parts[2]) };
}

export function formatSnapshot({ repository, commit }: Origin): string {
  return `git+${repository}?rev=${commit}`;
}

/** From the build information, or failing that from the link. */
export function originOf(metadata: SourceMetadata | null): Origin | null {
  const snapshot = parseSnapshot(field(metadata?.buildInfo, "source_code_snapshot"));
  if (snapshot || !metadata?.link) return snapshot;
  const [, repository = metadata.link, revision] = PAGE.exec(metadata.link) ?? [];
  return { repository, commit: commitOf(revision) };
}

/** The address to fetch from, or null unless it is plain HTTPS to a named host. */
export function fetchableUrl(repository: string): string | null {
  const href = httpUrl(repository);
  if (!href) return null;
  const { protocol, hostname, search, hash } = new URL(href);
  const isNamed = /\.[a-z][a-z0-9-]*$/.test(hostname) && !hostname.endsWith(".localhost");
  return protocol === "https:" && isNamed && !search && !hash ? href : null;
}

function home(repository: string): string {
  return (httpUrl(repository) ?? repository).replace(/(\.git)?\/?$/, "");
}

export function isSameRepository(a: Origin, b: Origin): boolean {
  return home(a.repository).toLowerCase() === home(b.repository).toLowerCase();
}

export interface CommitLinks {
  commit: string | null;
  /** What changed from `before`. Null unless both are commits of one repository. */
  comparison: string | null;
}

/** Any other host is taken to have GitHub's addresses, as Gitea and Forgejo do. */
export function commitLinks(before: Origin | null, after: Origin): CommitLinks {
  if (!fetchableUrl(after.repository) || !after.commit) return { commit: null, comparison: null };
  const base = home(after.repository);
  const { hostname } = new URL(base);
  const from = before && isSameRepository(before, after) && before.commit !== after.commit && before.commit;
  const pages = (commit: string, comparison: string): CommitLinks => ({
    commit: `${base}/${commit}/${after.commit}`,
    comparison: from ? `${base}/${comparison}` : null,
  });
  // Each compares the two trees. Three dots would compare with their common ancestor, and hide what a rollback undoes.
  if (hostname === "bitbucket.org") return pages("commits", `branches/compare/${after.commit}..${from}`);
  if (hostname.includes("gitlab"))
    return pages("-/commit", `-/compare/${from}...${after.commit}?straight=true`);
  return pages("commit", `compare/${from}..${after.commit}`);
}
