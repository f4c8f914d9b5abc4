import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, expect, test } from "vitest";
import { contractComponents } from "./contract-components";
import { componentsOf, licenceNotices } from "./licence-notices";
import { listFiles } from "./list-files";
import { takeSourceMaps } from "./take-source-maps";

const root = mkdtempSync(path.join(tmpdir(), "airlock-notices-"));
afterAll(() => rmSync(root, { recursive: true }));

test("the notices name what the maps say was bundled, and the maps are not shipped", () => {
  const sources = ["used/lib/a.js", "used/node_modules/made-up/b.js", "@team/bare/c.js", "textless/d.js"];
  const map = {
    sources: ["app/page.tsx", ...sources.map((file) => `turbopack:///[project]/node_modules/${file}`)],
  };
  for (const [file, content] of Object.entries({
    "out/a.js": "run();\n\n//# sourceMappingURL=b.js.map",
    "out/b.js.map": { sections: [{ map }] },
    "app/globals.css": '@import "font/wght.css";',
    "node_modules/used/package.json": { name: "used", version: "1.0.0", license: "MIT" },
    "node_modules/used/lib/package.json": { type: "module" },
    "node_modules/used/LICENSE.md": "One text",
    "node_modules/font/package.json": { name: "font", version: "2.0.0", licenses: [{ type: "OFL-1.1" }] },
    "node_modules/font/licence": "One text\r\n",
    "node_modules/@team/bare/package.json": { name: "@team/bare", version: "3.0.0" },
    "node_modules/textless/package.json": { name: "textless", license: "ISC", author: { name: "Its team" } },
    "node_modules/unused/package.json": { name: "unused", license: "MIT" },
  })) {
    mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
    writeFileSync(path.join(root, file), typeof content === "string" ? content : JSON.stringify(content));
  }
  const out = path.join(root, "out");
  const parts = licenceNotices("It", componentsOf(takeSourceMaps(out, root))).split(/\n\n-+\n\n/);
  expect(parts.slice(1)).toEqual([
    expect.stringMatching(/declares no licence[\s\S]*\n\n {2}@team\/bare 3\.0\.0$/),
    expect.stringMatching(/without its text:\n\n {2}textless \(ISC\): Its team$/),
    "font 2.0.0 (OFL-1.1)\nused 1.0.0 (MIT)\n\nOne text\n",
  ]);
  expect([listFiles(out), readFileSync(path.join(out, "a.js"), "utf8")]).toEqual([["a.js"], "run();\n"]);
  expect(() => takeSourceMaps(out, root)).toThrow("no source maps");
});

test("a contract's notices hold its engine's and its SDK's own texts", async () => {
  const notices = licenceNotices("A contract", await contractComponents());
  expect(notices).toMatch(/QuickJS 2021-03-27 \(MIT\)[\s\S]*Fabrice Bellard/);
  for (const name of ["near-sdk-js 2", "lodash-es 4", "@scure/base 1", "wasi-libc"])
    expect(notices).toContain(name);
});
