// What index.d.ts declares.
import { asUtf8, ClosedHost, fileOf, flag } from "../engine/closed-host";
import { Engine, exitUnusable } from "../engine/engine";
import type * as Api from "./index";
import { compileEngine } from "./module";
import { faultIn } from "./option-forms";

export class LintError extends Error implements Api.LintError {
  override readonly name = "LintError";

  constructor(
    message: string,
    readonly records: Api.LintRecord[] = [],
  ) {
    super(message);
  }
}

let compiled: Promise<WebAssembly.Module> | undefined;
let idle: Engine | undefined;

function bytesOf(content: unknown): Uint8Array {
  if (typeof content === "string") return new TextEncoder().encode(asUtf8(content));
  if (ArrayBuffer.isView(content)) return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  throw new LintError("the content must be a string or a Uint8Array");
}

function commandLine(input: Api.Content, options: Api.LintOptions, host: ClosedHost): string[] {
  const fault = faultIn(options);
  if (fault) throw new LintError(fault);
  const add = ({ name, content }: Api.NamedContent) => host.add(fileOf(name, bytesOf(content)));
  const source = add({ name: options.name ?? "input", content: input });
  const columns = Object.entries(options.columns ?? {}).map(([heading, field]) => `${heading}=${field}`);
  return [
    "--format=json",
    ...flag("profile", [typeof options.profile === "object" ? add(options.profile) : options.profile]),
    ...flag("receiver", [options.receiver]),
    ...flag("region", options.regions ?? []),
    ...flag("provisioned", options.provisioned?.map(add) ?? []),
    ...flag("column", columns),
    ...flag("emergency-numbers", options.emergencyNumbers ?? []),
    ...flag("ignore", options.ignore ?? []),
    ...flag("fail-on", [options.failOn]),
    ...flag("now", [options.now?.toISOString()]),
    ...flag("caller", options.callers ?? []),
    ...flag("call-id", options.callIds ?? []),
    ...flag("since", [options.since?.toISOString()]),
    ...flag("until", [options.until?.toISOString()]),
    ...(options.redact ? ["--redact"] : []),
    "--",
    source,
  ];
}

function linesOf(text: string): string[] {
  return text.split("\n").filter((line) => line !== "");
}

let queue: Promise<unknown> = Promise.resolve();

/** One at a time, so that a burst of calls shares one engine. An engine that has crashed is not used again. */
function runInTurn(args: string[], host: ClosedHost): Promise<number> {
  const turn = queue.then(async () => {
    const engine = idle ?? (await Engine.start(await (compiled ??= compileEngine())));
    idle = undefined;
    const status = engine.run(args, host);
    idle = engine;
    return status;
  });
  queue = turn.catch(() => undefined);
  return turn;
}

async function lintBy(unit: string, input: Api.Content, options: Api.LintOptions): Promise<Api.LintResult> {
  const printed = { out: "", err: "" };
  const host = new ClosedHost((stream, text) => (printed[stream] += text));
  const status = await runInTurn([`--by=${unit}`, ...commandLine(input, options, host)], host);
  const records = linesOf(printed.out).map((line) => JSON.parse(line) as Api.LintRecord);
  if (status === exitUnusable) throw new LintError(printed.err.trim(), records);
  return { ok: status === 0, records, notices: linesOf(printed.err) };
}

export const lint: typeof Api.lint = (input, options = {}) => lintBy("message", input, options);
export const lintCalls: typeof Api.lintCalls = (input, options = {}) => lintBy("call", input, options);
