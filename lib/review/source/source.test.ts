import { expect, test } from "vitest";
import { utf8Encode } from "@/lib/near/bytes";
import { checkSource } from "@/lib/review/checks/source";
import { known, unknown } from "@/lib/review/known";
import type { Binary } from "@/lib/review/model";
import { parseSourceMetadata } from "@/lib/review/source-metadata";
import { cargoClaim, IMAGE, REPOSITORY } from "@/test/source-claims";
import { distrust, readRecipe, stampBuildInfo } from "./recipe";
import { commitLinks, fetchableUrl, originOf } from "./repository";

const [OLD, NEW] = ["a1".repeat(20), "b2".repeat(20)];
const parse = (claim: object) => parseSourceMetadata(utf8Encode(JSON.stringify(claim)));
const stamp = (entry: string, versions = "near-airlock@0.1.0 near-sdk-js@2.0.0") =>
  ({ kind: "stamp", repository: REPOSITORY, commit: NEW, entry, versions }) as const;
const stamped = (...args: Parameters<typeof stamp>) => ({ build_info: stampBuildInfo(stamp(...args)) });

test("a stamp and cargo-near's build information are read back whole", () => {
  expect(readRecipe(parse(stamped("my app/ü.ts")))).toEqual(known(stamp("my app/ü.ts")));
  expect(readRecipe(parse(cargoClaim(NEW)))).toMatchObject({
    value: { kind: "docker", repository: REPOSITORY, commit: NEW, image: IMAGE, contractPath: "crates/app" },
  });
  expect(readRecipe(parse({ version: "1" }))).toMatchObject({ why: expect.stringContaining("no build") });
});

test.each([
  ["source_code_snapshot", `git+${REPOSITORY}?rev=main`],
  ["source_code_snapshot", `git+${REPOSITORY}?rev=${NEW.slice(0, 12)}`],
  ["source_code_snapshot", `git+${REPOSITORY}\u202e?rev=${NEW}`],
  ["source_code_snapshot", "ipfs://abc"],
  ["build_environment", "sourcescan/cargo-near:latest"],
  ["build_environment", `-${IMAGE}`],
  ["build_environment", `${IMAGE}\n`],
  ["build_command", []],
  ["build_command", "cargo near build"],
  ["build_command", ["cargo", "near", "build", "\r"]],
  ["build_command", ["cargo", ["near"]]],
  ["contract_path", "a/../../b"],
  ["contract_path", "/a"],
  ["contract_path", "..\\a"],
  ["contract_path", undefined],
  ["output_wasm_path", "/home/near/code/../a.wasm"],
  ["output_wasm_path", "/home/near/codes/a.wasm"],
])("a %s of %j is refused by name", (name, value) => {
  expect(readRecipe(parse(cargoClaim(NEW, { [name]: value })))).toMatchObject({
    why: expect.stringContaining(`Its ${name}, `),
  });
});

test.each(["../a.ts", "/a.ts", "C:/a.ts", ".git/a.ts"])("a stamp cannot name %s", (entry) => {
  expect(readRecipe(parse(stamped(entry))).ok).toBe(false);
});

test("only cargo-near's own image and command are trusted to build what the source says", () => {
  const doubt = (changes: object) => {
    const recipe = readRecipe(parse(cargoClaim(NEW, changes)));
    return recipe.ok ? distrust(recipe.value) : recipe.why;
  };
  expect(doubt({})).toBeNull();
  for (const image of [`example.invalid/${IMAGE}`, IMAGE.replace("near:", "near2:")])
    expect(doubt({ build_environment: image })).toMatch(/^Its image/);
  expect(doubt({ build_command: ["cp", "a.wasm", "b.wasm"] })).toMatch(/^Its command is/);
  expect(doubt({ build_command: ["cargo", "near", "build", "--env=A=b"] })).toMatch(/environment/);
});

test("the proposer can name only HTTPS on a named host", () => {
  expect(fetchableUrl(REPOSITORY)).toBe(REPOSITORY);
  const others = ["http://a.invalid/b", "file:///a", "/a", "-a", "a.invalid:b", "https://u@a.invalid/b"];
  const unnamed = ["https://127.0.0.1/a", "https://localhost/a", "https://[::1]/a", ""];
  expect([...others, ...unnamed].filter(fetchableUrl)).toEqual([]);
});

test("commits are compared only within one repository, from a snapshot or a link", () => {
  const link = (before: object, repository = REPOSITORY) =>
    commitLinks(originOf(parse(before)), { repository, commit: NEW }).comparison;
  const compared = `${REPOSITORY}/compare/${OLD}..${NEW}`;
  expect(link(cargoClaim(OLD, {}, `${REPOSITORY}.git`))).toBe(compared);
  expect(link({ link: `${REPOSITORY}/tree/${OLD}/contract` })).toBe(compared);
  const lab = "https://gitlab.example.invalid/a/b/c";
  expect(link({ link: `${lab}/-/tree/${OLD}` }, lab)).toBe(`${lab}/-/compare/${OLD}...${NEW}?straight=true`);
  for (const before of [cargoClaim(OLD, {}, `${REPOSITORY}2`), cargoClaim(NEW), { link: REPOSITORY }, {}])
    expect(link(before)).toBeNull();
});

test("the check warns of a changed or dropped claim, and never passes one", () => {
  const binary = (claim: object) => known({ metadata: parse(claim) } as Binary);
  const check = (before: object, after: object) => {
    const result = checkSource({ deployed: binary(before), candidate: binary(after) });
    return result && `${result.level}: ${result.title}`;
  };
  const claimed = "note: The source is claimed, and this review has not rebuilt it";
  expect(check({}, {})).toBeNull();
  expect(check(cargoClaim(OLD), cargoClaim(NEW))).toBe(claimed);
  expect(check({ link: `${REPOSITORY}/` }, stamped("a.ts"))).toBe(claimed);
  expect(check(stamped("a.ts"), stamped("a.ts", "near-airlock@0.2.0 near-sdk-js@2.0.0"))).toBe(claimed);
  expect(check(cargoClaim(OLD), cargoClaim(NEW, {}, `${REPOSITORY}-fork`))).toMatch(
    /^warning.*repository has/,
  );
  const image = { build_environment: IMAGE.replace(/74$/, "00") };
  expect(check(cargoClaim(OLD), cargoClaim(NEW, image))).toMatch(/^warning.*claimed build image has/);
  expect(check(cargoClaim(OLD), {})).toMatch(/^warning.*repository and build image have/);
  expect(check({}, cargoClaim("main"))).toMatch(/^note: A rebuild cannot/);
  expect(checkSource({ deployed: binary({}), candidate: unknown("Not at hand.") })).toBeNull();
});
