import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, symlinkSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { buildFixture } from "@/contract/toolchain/build-fixture";
import { describeBinary } from "@/lib/review/describe-binary";
import { readRecipe, type Stamp } from "@/lib/review/source/recipe";
import { propose } from "@/localnet/demo/govern";
import { listen } from "@/localnet/http";
import { jsonOf } from "@/test/cli-command";
import { setUpStage } from "@/test/cli-stage";
import { gitProject } from "@/test/git-project";
import { REPOSITORY } from "@/test/source-claims";
import { applyStamp } from "./apply-stamp";
import { buildSealed, OWN_VERSIONS } from "./build-sealed";
import { withCheckout } from "./checkout";
import { publicAddress } from "./read-work-tree";

const stage = setUpStage();
const { cli } = stage;
const at = (name: string) => path.join(cli.folder, name);

/** A registry on loopback that has one package, and the settings that send npm to it alone. */
async function startRegistry(name: string, files: Record<string, string>) {
  for (const [file, text] of Object.entries(files)) cli.save(`package/${file}`, text);
  const tarball = execFileSync("tar", ["-czf", "-", "package"], { cwd: cli.folder });
  const integrity = `sha512-${createHash("sha512").update(tarball).digest("base64")}`;
  const server = await listen(0, async (request, response) => {
    const version = { name, version: "1.0.0", dist: { tarball: `${server.url}/${name}/-/a.tgz`, integrity } };
    response.end(
      request.url?.endsWith(".tgz") ? tarball : JSON.stringify({ name, versions: { "1.0.0": version } }),
    );
  });
  onTestFinished(() => server.stop());
  const settings = {
    registry: server.url,
    cache: at("npm-cache"),
    update_notifier: "false",
    offline: "false",
    noproxy: "127.0.0.1",
  };
  return {
    integrity,
    env: Object.fromEntries(Object.entries(settings).map(([key, value]) => [`npm_config_${key}`, value])),
  };
}

test("a stamped proposal is rebuilt with its packages, and nothing of the project's runs", async () => {
  const marker = at("ran");
  const script = `process.getBuiltinModule("fs").writeFileSync(${JSON.stringify(marker)}, "");`;
  const scripts = Object.fromEntries(
    ["preinstall", "postinstall", "prepare", "build"].map((name) => [name, "node mark.js"]),
  );
  const { integrity, env } = await startRegistry("greeting", {
    "package.json": JSON.stringify({ name: "greeting", version: "1.0.0", type: "module", scripts }),
    "index.js": 'export * from "inner/word.js";',
    "word.js": 'export const greeting = "hello";',
    "mark.js": script,
  });
  const common = gitProject(at("app/common"));
  common.commit({ "name.ts": 'export const name: string = "world";' });
  const app = gitProject(at("app"));
  app.git("remote", "add", "origin", REPOSITORY.replace("//", "//me:token@"));
  const packages = {
    "node_modules/greeting": { version: "1.0.0", integrity, resolved: "https://elsewhere.invalid/a.tgz" },
    "node_modules/greeting/node_modules/inner": { name: "greeting", version: "1.0.0", integrity },
    "node_modules/unused": { version: "1.0.0", resolved: "git+ssh://elsewhere.invalid/a" },
  };
  const commit = app.commit({
    "src/main.ts": `import { greeting } from "greeting"; import { name } from "../common/name";
      export function greet() { env.value_return(env.latin1_string_to_uint8array(JSON.stringify(greeting + name))); }`,
    "package.json": JSON.stringify({ scripts }),
    "package-lock.json": JSON.stringify({ lockfileVersion: 3, packages }),
    ".npmrc": "ignore-scripts=false\nregistry=http://elsewhere.invalid/",
    ".gitattributes": "*.ts filter=mark",
    ...Object.fromEntries(["mark.js", "babel.config.js", "rollup.config.js"].map((file) => [file, script])),
  });
  const run = (...args: string[]) => cli.start([...args, "--json"], { env }).result;
  const built = jsonOf(await run("build", "app/src/main.ts", "app/out.wasm", "--stamp"));
  expect(built.stamp).toEqual({
    repository: REPOSITORY,
    commit,
    entry: "src/main.ts",
    versions: OWN_VERSIONS,
  });
  const code = readFileSync(at("app/out.wasm"));

  const direct = await stage.chain.createAccount("direct");
  await stage.chain.deploy(direct, code);
  expect(await stage.chain.view(direct, "greet")).toBe("helloworld");
  expect(await stage.chain.view(direct, "contract_source_metadata")).toMatchObject({
    link: REPOSITORY,
    build_info: { source_code_snapshot: `git+${REPOSITORY}?rev=${commit}` },
  });

  const book = await stage.guestbook();
  await propose(stage.chain, stage.maintainer, book, code);
  app.commit({ "src/main.ts": "export function later() {}" });
  // The user's own git knows a filter, which the project's attributes must not start.
  const settings = `[filter "mark"]\nsmudge = node mark.js\n`;
  Object.assign(env, { GIT_CONFIG_GLOBAL: at(cli.save("gitconfig", settings)), GIT_ALLOW_PROTOCOL: "file" });
  const verify = ["verify", book.accountId, "--rebuild", "--rpc", stage.proxy.url];
  expect(jsonOf(await run(...verify, "--repo", "app", "--yes", "--checksum", built.checksum))).toMatchObject({
    match: true,
    against: "proposal",
    rebuiltChecksum: built.checksum,
    warnings: [],
  });
  expect(existsSync(marker)).toBe(false);
  expect(await run(...verify, "--against", "live")).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/NO_BUILD_INFO/),
  });
  expect(await run(...verify, "--checksum", stage.v2.checksum)).toMatchObject({ code: 1, stdout: "" });
});

test("a stamp keeps the author's metadata, and one on other code is a mismatch", async () => {
  const app = gitProject(at("honest"));
  const planted = "node_modules/near-sdk-js";
  const commit = app.commit({
    "main.js": "export function honest() {}",
    [`${planted}/package.json`]: '{"type": "module"}',
    [`${planted}/lib/cli/build-tools/include-bytes.js`]: 'throw new Error("The project\'s plugin ran.");',
  });
  const stamp: Stamp = { kind: "stamp", repository: "", commit, entry: "main.js", versions: OWN_VERSIONS };
  const forged = applyStamp(stage.v1.code, stamp);
  const { metadata, inspection } = await describeBinary(forged);
  expect(metadata).toMatchObject({ version: "1.0.0", standards: expect.arrayContaining(["airlock 1.0.0"]) });
  expect(readRecipe(metadata)).toEqual({ ok: true, value: stamp });
  expect(inspection.methods.toSorted()).toEqual(
    (await describeBinary(stage.v1.code)).inspection.methods.toSorted(),
  );

  const verify = ["verify", cli.save("forged.wasm", forged), "--rebuild"];
  expect(await cli.run(...verify, "--yes")).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/--repo/),
  });
  expect(await cli.run(...verify, "--yes", "--repo", "honest")).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/^MISMATCH/),
  });
});

test("a dirty tree is refused by its files, but the last output is no dirt", async () => {
  const app = gitProject(at("dirty"));
  app.commit({ "main.js": "export function one() {}", "notes.md": "" });
  for (const file of ["notes.md", "new/file.js", "out.wasm"]) cli.save(`dirty/${file}`, "changed");
  expect(await cli.run("build", "dirty/main.js", "dirty/out.wasm", "--stamp")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("uncommitted changes: notes.md, new/file.js."),
  });
  expect(readFileSync(at("dirty/out.wasm"), "utf8")).toBe("changed");
});

test("a sealed build gives the usual bytes, and reads nothing but the commit", async () => {
  const outside = at(cli.save("outside.js", "export function outside() {}"));
  const app = gitProject(at("sealed"));
  symlinkSync(outside, at("sealed/link.js"));
  const lock = (locked: object) => JSON.stringify({ packages: locked });
  const commit = app.commit({
    "plain.js": "export function plain() {}",
    "import.js": `export * from ${JSON.stringify(outside)};`,
    "bytes.js": `export function bytes() { return includeBytes("../../a.bin"); }`,
    "linked.js": 'export * from "./link.js";',
    "git/main.js": 'export * from "a";',
    "git/package-lock.json": lock({
      "node_modules/a": { version: "1.0.0", resolved: "git+ssh://a.invalid/a" },
    }),
    "old/main.js": "",
    "old/package-lock.json": lock({ "node_modules/near-sdk-js": { version: "1.0.0" } }),
  });
  await withCheckout(app.folder, commit, async (checkout) => {
    expect(
      Buffer.from(await buildSealed(checkout, "plain.js")).equals(await buildFixture(at("sealed/plain.js"))),
    ).toBe(true);
    for (const [entry, cause] of Object.entries({
      "import.js": /not part of the commit/,
      "bytes.js": /not part of the commit/,
      "linked.js": /link\.js/,
      "git/main.js": /no registry version and hash for a/,
      "old/main.js": /near-sdk-js 1\.0\.0/,
      "absent.js": /no file absent\.js/,
    }))
      await expect(buildSealed(checkout, entry), entry).rejects.toThrow(cause);
  });
});

test("a pipeline's shallow clone serves as the repository", async () => {
  const app = gitProject(at("deep"));
  app.commit({ "a.txt": "first" });
  const commit = app.commit({ "a.txt": "second" });
  app.git("clone", "--depth=1", pathToFileURL(app.folder).href, at("shallow"));
  const read = async ({ folder, onBranch }) => [readFileSync(path.join(folder, "a.txt"), "utf8"), onBranch];
  expect(await withCheckout(at("shallow"), commit, read)).toEqual(["second", true]);
});

test("a remote is recorded as its HTTPS address, without a user or a token", () => {
  const host = "git.example.invalid";
  for (const remote of [
    `git@${host}:team/app.git`,
    `ssh://git@${host}:22/team/app`,
    `https://a:b@c@${host}/team/app/`,
  ])
    expect(publicAddress(remote)).toBe(REPOSITORY);
  expect(["/srv/app", "../app", "file:///srv/app", "C:\\app", ""].filter(publicAddress)).toEqual([]);
});
