import { chmodSync, existsSync, readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { jsonOf, setUpCli } from "@/test/cli-command";
import { type GitProject, gitProject } from "@/test/git-project";
import { cargoClaim, claiming, IMAGE, REPOSITORY } from "@/test/source-claims";

const cli = setUpCli();
const at = (name: string) => path.join(cli.folder, name);
const OUTPUT = "target/near/my_app/my_app.wasm";

/** Stands in for Docker: it notes what it was given, and puts out the file that the test has chosen. */
const DOCKER = `#!${process.execPath}
const fs = require("fs"), args = process.argv.slice(2), { DOES, RESULT } = process.env;
const checkout = args[args.indexOf("--volume") + 1].split(":")[0], output = checkout + "/${OUTPUT}";
fs.writeFileSync(${JSON.stringify(at("docker.json"))}, JSON.stringify({ args, checkout, source: fs.readFileSync(checkout + "/crates/app/lib.rs", "utf8") }));
console.log("\\x1b[2JCompiling");
fs.mkdirSync(require("path").dirname(output), { recursive: true });
if (DOES === "build" || DOES === "fail") fs.copyFileSync(RESULT, output);
if (DOES === "link") fs.symlinkSync(RESULT, output);
process.exit(DOES === "fail" ? 101 : 0);`;

let app: GitProject;
let commit: string;

function verify(
  claim: object,
  args: string[],
  { does = "build", result = "code.wasm", terminal = false } = {},
) {
  rmSync(at("docker.json"), { force: true });
  const env = {
    PATH: `${at("bin")}${path.delimiter}${process.env.PATH}`,
    DOES: does,
    RESULT: at(result),
    // The claimed address leads to the test's folder, and git may use nothing but folders.
    GIT_CONFIG_GLOBAL: at(cli.save("gitconfig", `[url "${app.folder}"]\ninsteadOf = ${REPOSITORY}\n`)),
    GIT_ALLOW_PROTOCOL: "file",
  };
  return cli.start(["verify", cli.save("code.wasm", claiming(claim)), "--rebuild", ...args], {
    env,
    terminal,
  });
}

describe.skipIf(process.platform === "win32")("a cargo-near contract, with a stand-in for Docker", () => {
  beforeAll(() => {
    chmodSync(at(cli.save("bin/docker", DOCKER)), 0o755);
    app = gitProject(at("app"));
    commit = app.commit({
      "crates/app/Cargo.toml": '[lib]\nname = "other"\n\n[package]\r\nname = "my-app"\n',
      "crates/app/lib.rs": "first",
      [OUTPUT]: "not built from the source",
    });
    app.commit({ "crates/app/lib.rs": "second" });
  });

  test("is built from its commit in its image, after the plan is shown and agreed to", async () => {
    const command = ["cargo", "near", "build", "--features", "a b"];
    const { child, says, result } = verify(cargoClaim(commit, { build_command: command }), ["--json"], {
      terminal: true,
    });
    expect(await says(/\[y\/N]/)).toMatch(
      new RegExp(`not yet verified.*${commit}.*docker run .*${IMAGE}`, "s"),
    );
    expect(existsSync(at("docker.json"))).toBe(false);
    child.stdin.write("y\n");
    expect(jsonOf(await result)).toMatchObject({ match: true, against: "file", commit, warnings: [] });
    expect((await result).stderr).toContain("⟨U+001B⟩[2JCompiling");

    const { args, checkout, source } = JSON.parse(readFileSync(at("docker.json"), "utf8"));
    expect([source, existsSync(checkout)]).toEqual(["first", false]);
    expect(args.slice(5)).toEqual([
      ...["--volume", `${checkout}:/home/near/code:z`, "--rm", "--workdir", "/home/near/code/crates/app"],
      ...["--env", `NEP330_BUILD_INFO_BUILD_ENVIRONMENT=${IMAGE}`],
      ...["--env", `NEP330_BUILD_INFO_SOURCE_CODE_SNAPSHOT=git+${REPOSITORY}?rev=${commit}`],
      ...["--env", "NEP330_BUILD_INFO_CONTRACT_PATH=crates/app"],
      ...["--env", `NEP330_LINK=${REPOSITORY}/tree/${commit}`],
      ...[IMAGE, "/bin/bash", "-c", "cargo near build --features 'a b'"],
    ]);
  });

  test("exits 1 on other bytes, and takes no result that the build did not make", async () => {
    const claim = cargoClaim(commit, { output_wasm_path: `/home/near/code/${OUTPUT}` });
    const result = cli.save("other.wasm", claiming({}));
    expect(jsonOf(await verify(claim, ["--yes", "--json"], { result }).result, 1).match).toBe(false);
    for (const does of ["nothing", "link", "fail"]) {
      expect(await verify(claim, ["--yes"], { does }).result, does).toMatchObject({
        code: 2,
        stdout: "",
        stderr: expect.stringContaining("REBUILD_FAILED"),
      });
    }
  });

  test("runs nothing without consent, or on metadata that cannot be trusted", async () => {
    const foreign = cargoClaim(commit, { build_environment: IMAGE.replace("sourcescan", "someone") });
    for (const [claim, args, code, error] of [
      [cargoClaim(commit), [], 2, "CONFIRMATION_REQUIRED"],
      [cargoClaim(commit, { contract_path: "../app" }), ["--yes"], 2, "INVALID_BUILD_INFO"],
      [cargoClaim(commit, {}, `file://${app.folder}`), ["--yes"], 2, "INVALID_REPOSITORY"],
      [cargoClaim("0f".repeat(20)), ["--yes"], 3, "SOURCE_UNAVAILABLE"],
      [foreign, ["--yes"], 2, "UNTRUSTED_BUILD"],
    ] as const) {
      expect(await verify(claim, [...args]).result).toMatchObject({
        code,
        stderr: expect.stringContaining(error),
      });
      expect(existsSync(at("docker.json"))).toBe(false);
    }
    const declined = verify(cargoClaim(commit), [], { terminal: true });
    await declined.says(/\[y\/N]/);
    declined.child.stdin.write("\n");
    expect([(await declined.result).code, existsSync(at("docker.json"))]).toEqual([4, false]);
    expect(jsonOf(await verify(foreign, ["--yes", "--trust-build", "--json"]).result).warnings).toEqual([
      expect.stringContaining("any bytes"),
    ]);
  });

  test("says when the commit is on none of the repository's branches", async () => {
    const stray = app.git("commit-tree", "-m", "A fork's", `${commit}^{tree}`);
    app.git("update-ref", "refs/pull/1/head", stray);
    expect(jsonOf(await verify(cargoClaim(stray), ["--yes", "--json"]).result)).toMatchObject({
      match: true,
      warnings: [expect.stringContaining("no branch or tag")],
    });
  });
});
