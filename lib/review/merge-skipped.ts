import type { Finding } from "./model";

export const NOT_CHECKED = "Not checked: ";

/** Checks that were skipped for one reason as one finding, since five boxes for one cause teach people to tick blindly. */
export function mergeSkipped(findings: Finding[]): Finding[] {
  return findings.flatMap((finding) => {
    if (finding.level !== "skipped") return finding;
    const [first, ...others] = findings.filter(
      ({ level, detail }) => level === "skipped" && detail === finding.detail,
    );
    if (first !== finding) return [];
    return {
      ...first,
      title: [first.title, ...others.map(({ title }) => title.replace(NOT_CHECKED, ""))].join("; "),
    };
  });
}
