import { readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { AirlockError } from "@/lib/near/error";
import { listFiles } from "./list-files";

interface SourceMap {
  sources?: string[];
  sections?: { map: SourceMap }[];
}

const MAP_COMMENT = /\s*\/[/*]# sourceMappingURL=\S+\.map\s*(\*\/)?\s*$/;
/** Tailwind copies these in before the bundler sees them, so no map names them. */
const STYLE_IMPORT = /^@import "([^".][^"]*)"/gm;

function sourcesOf({ sources = [], sections = [] }: SourceMap): string[] {
  return [...sources, ...sections.flatMap(({ map }) => sourcesOf(map))];
}

/** Removes the source maps from an export, and gives the packages' files that they say went into it. */
export function takeSourceMaps(folder: string, root: string): string[] {
  const sources = new Set<string>();
  for (const file of listFiles(folder).map((name) => path.join(folder, name))) {
    if (file.endsWith(".map")) {
      for (const source of sourcesOf(JSON.parse(readFileSync(file, "utf8")))) sources.add(decodeURI(source));
      rmSync(file);
    } else if (/\.(js|css)$/.test(file)) {
      writeFileSync(file, readFileSync(file, "utf8").replace(MAP_COMMENT, "\n"));
    }
  }
  const bundled = [...sources].flatMap((source) => /node_modules\/.+/.exec(source)?.[0] ?? []);
  if (bundled.length === 0)
    throw new AirlockError(
      "DASHBOARD_FAILED",
      "The export has no source maps to make its licence notices from.",
    );
  const styles = [...readFileSync(path.join(root, "app/globals.css"), "utf8").matchAll(STYLE_IMPORT)];
  return [...bundled, ...styles.map(([, name]) => `node_modules/${name}/index.css`)].map((file) =>
    path.join(root, file),
  );
}
