// pidf-lint --format html, in a browser.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as support from "./support.js";

const { choose, downloaded, native, recordsOf, texts } = support;
const open = support.useBrowser();
const scratch = support.scratchFolder();
const calls = ["examples/invite.sip", "examples/swapped.sip", "corpus/ng911/call-routed.pcap"];

test("a report shows what the page shows, without WebAssembly", async (t) => {
  const html = native(["--format=html", ...calls]).stdout;
  assert.doesNotMatch(html, /WebAssembly|wasm-unsafe-eval/);
  const [report, page] = [await open(t, scratch("report.html", html)), await open(t)];
  await choose(page, "#files", calls);
  assert.equal(await report.locator(".row").count(), 3);
  for (const part of [".row", ".banner", ".legend", ".about", ".rest"])
    assert.deepEqual(await texts(report, part), await texts(page, part));
  assert.deepEqual(
    recordsOf(await downloaded(report, "Download JSON")),
    recordsOf(native(["--format=json", ...calls]).stdout),
  );
});

test("a row has the verdict and the outcome of its call, and the download goes by call if the report does", async (t) => {
  const args = ["--by=call", "corpus/linter/both-carriers-503.pcap", "examples/location.xml"];
  const report = await open(t, scratch("by-call.html", native(["--format=html", ...args]).stdout));
  assert.equal(await report.locator(".row").count(), 2);
  assert.match(await report.locator(".banner").textContent(), /Doubtful.*The call was refused with 500/);
  assert.deepEqual(
    recordsOf(await downloaded(report, "Download JSON")),
    recordsOf(native(["--format=json", ...args]).stdout),
  );
});

test("a report that is cut short says so", async (t) => {
  const html = native(["--format=html", ...calls]).stdout;
  const report = await open(t, scratch("cut.html", html.slice(0, html.indexOf("call-routed.pcap"))));
  assert.equal(await report.locator(".row").count(), 2);
  assert.match(await report.locator(".shortfall").textContent(), /stops before the end/);
});

test("a report says what could not be read, and which findings were hidden", async (t) => {
  const { status, stdout } = native(["--format=html", "--ignore=position-swapped", "absent.pcap", calls[1]]);
  assert.equal(status, 2);
  const report = await open(t, scratch("partial.html", stdout));
  assert.match(await report.locator(".alerts").textContent(), /absent.pcap: No such file/);
  assert.match(await report.locator(".banner").textContent(), /Doubtful/);
  assert.match(await report.locator(".summary").textContent(), /ignoring position-swapped/);
});
