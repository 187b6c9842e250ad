// The page against the native tool.
import assert from "node:assert/strict";
import * as fs from "node:fs";
import { test } from "node:test";
import * as support from "./support.js";

const { choose, downloaded, filesUnder, native, recordsOf, root, run, settled, texts } = support;
const open = support.useBrowser();
const scratch = support.scratchFolder();
const corpus = [...filesUnder("corpus"), ...filesUnder("tools/tests/workbooks")];

async function assertSameRecords(page, args) {
  const expected = recordsOf(native(["--no-config", "--format=json", ...args]).stdout);
  const actual = recordsOf(await downloaded(page, "Download JSON"));
  assert.equal(actual.length, expected.length);
  expected.forEach((record, index) => assert.deepEqual(actual[index], record));
  return expected;
}

test("the whole corpus gives the native tool's records, under each profile and receiver", async (t) => {
  const page = await open(t);
  await choose(page, "#files", corpus);
  assert.ok((await assertSameRecords(page, corpus)).length > 500);
  for (const [profile, receiver] of [
    ["ng911", "kamailio"],
    ["telnyx", "asterisk"],
    ["chime", "kamailio"],
    ["bandwidth", "asterisk"],
  ]) {
    await page.selectOption("#profile", profile);
    await page.selectOption("#receiver", receiver);
    await settled(page);
    await assertSameRecords(page, [`--profile=${profile}`, `--receiver=${receiver}`, ...corpus]);
  }
});

test("a provisioned sheet, a profile file and the other options reach the engine", async (t) => {
  const page = await open(t);
  const calls = [...filesUnder("corpus/linter"), "examples/invite.sip"];
  await page.getByText("More options").click();
  await choose(page, "#provisioned", ["examples/addresses.csv"]);
  await choose(page, "#profile-file", ["examples/my-carrier.toml"]);
  await page.fill("#regions", "de, fr");
  await page.fill("#numbers", "112");
  await page.keyboard.press("Enter");
  await choose(page, "#files", calls);
  const flags = ["--provisioned=examples/addresses.csv", "--profile=examples/my-carrier.toml", "--region=DE,FR"];
  const records = await assertSameRecords(page, [...flags, "--emergency-numbers=112", ...calls]);
  assert.ok(records.some((record) => record.provisioned?.id === "Arena"));
});

test("compressed captures are unpacked", async (t) => {
  const page = await open(t);
  const files = ["gzip", "zstd", "lz4", "xz"].map((tool) =>
    scratch(tool, run(tool, ["-c", "corpus/linter/proxy-strips-location.pcap"], { encoding: "buffer" }).stdout),
  );
  await choose(page, "#files", files);
  assert.equal((await assertSameRecords(page, files)).filter((record) => record.verdict === "unlocated").length, 4);
});

test("archives are unpacked", async (t) => {
  const page = await open(t);
  const packed = [
    "corpus/linter/proxy-strips-location.pcap",
    scratch("Müller.sip", fs.readFileSync(`${root}/examples/invite.sip`)),
  ];
  const files = [
    scratch("ticket.zip", run("zip", ["-q", "-", ...packed], { encoding: "buffer" }).stdout),
    scratch("ticket.tar.xz", run("tar", ["cJ", "--format=pax", ...packed], { encoding: "buffer" }).stdout),
  ];
  await choose(page, "#files", files);
  const records = await assertSameRecords(page, files);
  assert.equal(records.filter((record) => record.verdict === "unlocated").length, 2);
  assert.equal(records.filter((record) => record.source.endsWith("/Müller.sip")).length, 2);
});

test("the report that the page saves is the native tool's", async (t) => {
  const page = await open(t);
  await choose(page, "#files", corpus);
  const expected = native(["--no-config", "--format=html", "--profile=rfc", ...corpus]).stdout.split("\n");
  const actual = (await downloaded(page, "Download report")).split("\n");
  assert.equal(actual.length, expected.length);
  expected.forEach((line, index) => assert.equal(actual[index], line));
});

test("the repaired document is pidf-convert's, and a guess is never offered as a repair", async (t) => {
  const page = await open(t);
  const call = "corpus/linter/form-retransmission-no.sip";
  assert.equal(await page.getByRole("button", { name: "Download the repaired" }).count(), 0);
  await choose(page, "#files", [call]);
  const converted = run(`${root}/build/release/bin/pidf-convert`, ["--lenient", "--to=pidf", call]).stdout;
  assert.match(converted, /retransmission-allowed>false</);
  assert.equal(await downloaded(page, "Download the repaired document"), converted);
});

test("the verdicts are counted as the native summary counts them", async (t) => {
  const page = await open(t);
  const calls = ["corpus/linter", "corpus/ng911", "corpus/sip"].flatMap(filesUnder);
  await choose(page, "#files", calls);
  const counts = (await texts(page, ".chip:visible")).map((chip) => /([A-Za-z ]+)(\d+)/.exec(chip));
  const shown = counts.filter(([, name]) => name !== "No verdict").map(([, name, n]) => `${n} ${name.toLowerCase()}`);
  assert.equal(shown.reverse().join(", "), /^Verdicts: (.*)/m.exec(native(calls).stdout)[1]);
});

test("the page is one file of under 6 MB, with its libraries' notices", async (t) => {
  assert.ok(fs.statSync(support.pagePath).size < 6e6);
  const notices = await (await open(t)).locator("footer pre").textContent();
  for (const holder of [
    "Agafonkin",
    "Veillard",
    "Gailly",
    "Yann Collet",
    "Dieter Baron",
    "Lohmann",
    "Gillard",
    "Felker",
  ])
    assert.ok(notices.includes(holder), holder);
});
