// The npm package, installed from its tarball outside the checkout.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { createRequire } from "node:module";
import { before, test } from "node:test";
import * as support from "./support.js";

const { native, read, recordsOf, root, run } = support;
const scratch = support.scratchFolder();
const command = scratch("node_modules/.bin/pidf-lint");
const installed = () => createRequire(scratch("index.js"))("pidf-lint");
const inScratch = { cwd: scratch() };

before(() => {
  const version = native(["--version"]).stdout.trim().split(" ")[1];
  scratch("package.json", "{}");
  const { status, stderr } = run(
    "npm",
    ["install", "--offline", `${root}/build/web/pidf-lint-${version}.tgz`],
    inScratch,
  );
  assert.equal(status, 0, stderr);
});

function assertLikeNative(args, options) {
  const [expected, actual] = [native(args, options), run(command, args, options)];
  const lines = actual.stdout.split("\n");
  expected.stdout.split("\n").forEach((line, index) => assert.equal(lines[index], line));
  assert.deepEqual(actual, expected);
  return actual;
}

test("npx runs the command", () => {
  const { status, stdout } = run("npx", ["--offline", "pidf-lint", `${root}/examples/swapped.sip`], inScratch);
  assert.equal(status, 1);
  assert.match(stdout, /error\[position-swapped\]/);
});

test("the command prints what the native one prints, in each format", () => {
  for (const format of ["text", "json", "gcc", "sarif", "html"])
    assertLikeNative([`--format=${format}`, "-v", "corpus"]);
  for (const args of [["--help"], ["--list-rules"], ["--profile=none", "corpus"], []]) assertLikeNative(args);
});

test("it does so for damaged input too, where sizes of 32 bits could overflow", () => {
  assert.ok(assertLikeNative(["--format=json", "--all", "fuzz/corpus", "fuzz/regressions"]).stdout.length > 1e5);
});

test("it finds the configuration, and the files that this names", () => {
  fs.mkdirSync(scratch("site/calls"), { recursive: true });
  scratch("site/\u00e4ddresses.csv", read("examples/addresses.csv"));
  scratch("site/.pidf-lint.toml", 'provisioned = ["\u00e4ddresses.csv"]\nformat = "json"\n');
  const { stdout } = assertLikeNative([`${root}/examples/invite.sip`], { cwd: scratch("site/calls") });
  assert.equal(recordsOf(stdout)[0].provisioned.id, "Arena");
});

test("it says what it cannot read and what it cannot do", () => {
  assert.deepEqual(run(command, ["absent.sip"]), {
    status: 2,
    stdout: "",
    stderr: "pidf-lint: absent.sip: no such file or directory\n",
  });
  const refused = run(command, ["--validator=xerces", "examples/invite.sip"]);
  assert.equal(refused.status, 2);
  assert.match(refused.stderr, /need the native pidf-lint/);
});

test("a file that Node cannot name is not passed over, and output that cannot be written is no success", () => {
  fs.mkdirSync(scratch("odd"));
  scratch("odd/good.sip", read("examples/invite.sip"));
  fs.writeFileSync(Buffer.from(scratch("odd/caf\xe9.sip"), "latin1"), read("examples/swapped.sip"));
  fs.mkdirSync(Buffer.from(scratch("odd/b\xfcro"), "latin1"));
  const odd = run(command, [scratch("odd")]);
  assert.deepEqual([odd.status, odd.stderr.match(/not UTF-8/g).length], [2, 2]);
  assert.match(odd.stdout, /good\.sip: .*located/);
  const full = run("sh", ["-c", '"$0" examples/invite.sip >/dev/full', command]);
  assert.deepEqual([full.status, /no space left/.test(full.stderr)], [2, true]);
});

test("a string is text, whatever encoding it declares", async () => {
  const xml = read("examples/location.xml").replace("UTF-8", "ISO-8859-1").replace("MADISON", "M\u00e4dison");
  assert.equal((await installed().lint(xml)).records[0].locations[0].info.find((each) => each.RD).RD, "M\u00e4dison");
});

test("a call on a pipe is printed while the pipe is still open", { timeout: 60_000 }, async () => {
  const child = spawn(command, ["--format=json", "-"]);
  child.stdin.write(fs.readFileSync(`${root}/corpus/linter/proxy-strips-location.pcap`));
  const [printed] = await once(child.stdout, "data");
  assert.match(String(printed), /"verdict":"located"/);
  child.stdin.end();
  child.stdout.resume();
  assert.deepEqual(await once(child, "exit"), [1, null]);
});

test("lint() gives the command's records, for many callers at once", async () => {
  const names = support.filesUnder("corpus/sip");
  const provisioned = [{ name: "examples/addresses.csv", content: read("examples/addresses.csv") }];
  const options = { profile: "telnyx", receiver: "kamailio", regions: ["US"], provisioned, now: new Date(2e12) };
  const results = await Promise.all(
    names.map((name) =>
      installed()
        .lint(fs.readFileSync(`${root}/${name}`), { ...options, name })
        .catch((error) => error),
    ),
  );
  const flags = ["--profile=telnyx", "--receiver=kamailio", "--region=US", "--now=2033-05-18T03:33:20Z"];
  const expected = native([...flags, "--provisioned=examples/addresses.csv", "--format=json", ...names]);
  assert.deepEqual(
    results.flatMap((result) => result.records),
    recordsOf(expected.stdout),
  );
});

test("lint() redacts with a fresh key each time, and keeps the verdict", async () => {
  const redacted = async () => (await installed().lint(read("examples/swapped.sip"), { redact: true })).records[0];
  const [first, second] = [await redacted(), await redacted()];
  assert.equal(first.verdict, "doubtful");
  assert.doesNotMatch(JSON.stringify(first), /5550100/);
  assert.notDeepEqual(first, second);
});

test("lint() says whether all is well, and rejects what it cannot check", async () => {
  const { lint, LintError } = installed();
  const swapped = read("examples/swapped.sip");
  assert.equal((await lint(swapped)).ok, false);
  assert.equal((await lint(swapped, { ignore: ["position-swapped"] })).ok, true);
  assert.equal((await lint(swapped, { ignore: ["position-swapped"], failOn: "doubtful" })).ok, false);
  for (const [input, options, why] of [
    ["just some words", {}, /nothing to check/],
    [swapped, { profile: "../../profile.toml" }, /was not given/],
    [swapped, { region: ["US"] }, /no option "region"/],
    [swapped, { regions: "US" }, /must be an array/],
    [swapped, { now: new Date(NaN) }, /valid Date/],
    [42, {}, /string or a Uint8Array/],
  ])
    await assert.rejects(lint(input, options), (error) => error instanceof LintError && why.test(error.message));
  assert.equal((await lint(read("examples/invite.sip"))).records[0].verdict, "located");
});

test("lintCalls() gives a record for each call that is asked for", async () => {
  const capture = fs.readFileSync(`${root}/corpus/linter/both-carriers-503.pcap`);
  const { ok, records } = await installed().lintCalls(capture, { callers: ["202 555 0103"] });
  assert.deepEqual([ok, records.length, records[0].outcome, records[0].legs.length], [false, 1, "refused", 4]);
  assert.deepEqual((await installed().lintCalls(capture, { until: new Date(0) })).records, []);
});

test("the README's program runs", () => {
  const [, program] = /```js\n(.*?)```/s.exec(read("tools/web/npm/README.md"));
  const call = `isLocated(${JSON.stringify(read("examples/swapped.sip"))}).then(console.log);`;
  assert.match(run("node", [scratch("readme.js", program + call)]).stdout, /^position-swapped .*false\n$/s);
});

test("it can be imported, and its types reject what they should", () => {
  const program = (profile) => `import { lint, type Verdict } from "pidf-lint";
    const verdict: Verdict | undefined = (await lint(${JSON.stringify(read("examples/invite.sip"))}, { profile: "${profile}" })).records[0]?.verdict;
    console.log(verdict);`;
  const files = [scratch("good.mts", program("rfc")), scratch("bad.mts", program("nena"))];
  const flags = ["--strict", "--module", "nodenext", "--target", "es2022", "--skipDefaultLibCheck"];
  const { stdout } = run(`${root}/tools/web/node_modules/.bin/tsc`, [...flags, ...files], inScratch);
  assert.match(stdout, /^bad\.mts.*"nena".*\n$/);
  assert.equal(run("node", [scratch("good.mjs")]).stdout, "located\n");
});
