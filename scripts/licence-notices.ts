import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { field } from "@/lib/near/field";

export const NOTICES = "THIRD-PARTY-NOTICES.txt";

/** Someone else's work that is part of a build. */
export interface Component {
  /** With its version, where that is known. */
  name: string;
  /** What it declares; null if it declares none. */
  licence: string | null;
  /** Its author and its home, for one that comes without a text. */
  credit?: string;
  /** Its own licence and notice files. */
  text: string;
}

const LICENCE_FILE = /^(licen[cs]e|copying|notice|unlicense)([._-](?!.*\.[cm]?js$).*)?$/i;
/** Next keeps the packages that it has built in, each with its own licence, in dist/compiled. */
const PACKAGE_FOLDER = /\/(?:node_modules|next\/dist\/compiled)\/(?:@[^/]+\/)?[^/]+$/;
const RULE = "-".repeat(100);

export function licenceText(folder: string): string {
  const files = readdirSync(folder, { withFileTypes: true }).filter(
    (entry) => entry.isFile() && LICENCE_FILE.test(entry.name),
  );
  const texts = files
    .map(({ name }) => name)
    .sort()
    .map((name) => readFileSync(path.join(folder, name), "utf8"));
  return texts
    .join("\n\n")
    .replaceAll("\r\n", "\n")
    .replace(/^\n+|\s+$/g, "");
}

/** Some packages keep the whole text at the end of their README. */
function readmeLicence(folder: string): string {
  const name = readdirSync(folder).find((file) => /^readme(\.md)?$/i.test(file));
  const last = name && readFileSync(path.join(folder, name), "utf8").split(/^#+ *.*licen[cs]e.*$/im)[1];
  return last?.includes("Permission is hereby granted") ? last.trim() : "";
}

/** A field of package.json that is text, or an object or a list with the text under `key`. */
function said(value: unknown, key: string): string | null {
  const texts = [value].flat().map((each) => (typeof each === "string" ? each : field(each, key)));
  return texts.filter((text) => typeof text === "string" && text !== "").join(" OR ") || null;
}

export function readPackage(folder: string): Component {
  const manifest = JSON.parse(readFileSync(path.join(folder, "package.json"), "utf8"));
  return {
    name: [manifest.name ?? path.basename(folder), manifest.version].filter(Boolean).join(" "),
    licence: said(manifest.license ?? manifest.licenses, "type"),
    credit: [said(manifest.author, "name"), said(manifest.repository, "url")].filter(Boolean).join(", "),
    text: licenceText(folder) || readmeLicence(folder),
  };
}

/** The packages that these files belong to. A path that a package's own source map made up counts for that package. */
export function componentsOf(files: string[]): Component[] {
  const folders = files.flatMap((file) => {
    const above = file
      .replaceAll(path.sep, "/")
      .split("/")
      .map((_, depth, parts) => parts.slice(0, depth).join("/"));
    return (
      above.findLast((folder) => PACKAGE_FOLDER.test(folder) && existsSync(`${folder}/package.json`)) ?? []
    );
  });
  return [...new Set(folders)].map(readPackage);
}

function title({ name, licence }: Component): string {
  return licence ? `${name} (${licence.replace(/^\((.*)\)$/, "$1")})` : name;
}

function section(heading: string, components: Component[]): string[] {
  const lines = components.map((each) => `  ${[title(each), each.credit].filter(Boolean).join(": ")}`);
  return components.length > 0 ? [`${heading}\n\n${lines.join("\n")}`] : [];
}

/** Each text once, under all that use it. The same components always give the same file. */
export function licenceNotices(what: string, all: Component[]): string {
  const components = [...new Map(all.map((each) => [each.name, each])).values()].sort((a, b) =>
    a.name < b.name ? -1 : 1,
  );
  const byText = new Map<string, Component[]>();
  for (const each of components) byText.set(each.text, [...(byText.get(each.text) ?? []), each]);
  const textless = byText.get("") ?? [];
  byText.delete("");
  const parts = [
    `${what} contains the following work of others. Airlock's own MIT licence does not cover it.`,
    ...section(
      "Each of these declares no licence and comes with none. Nothing here grants you a right to it, so ask its\nauthors before you pass it on:",
      textless.filter(({ licence }) => !licence),
    ),
    ...section(
      "Each of these declares a licence, but comes without its text:",
      textless.filter(({ licence }) => licence),
    ),
    ...[...byText].map(([text, users]) => `${users.map(title).join("\n")}\n\n${text}`),
  ];
  return `${parts.join(`\n\n${RULE}\n\n`)}\n`;
}
