// Runs `pidf-lint --format html` off the page's thread. Files are read a piece at a time, so their size is no matter.
import { ClosedHost, flag, type GivenFile } from "../engine/closed-host";
import { Engine, messageOf } from "../engine/engine";
import { filesOf, type Job, type Order, type Progress, type Reply } from "./job";

declare class FileReaderSync {
  readAsArrayBuffer(blob: Blob): ArrayBuffer;
}

const pieceSize = 4 << 20;
const progressMilliseconds = 100;

let compiled: Promise<WebAssembly.Module> | undefined;

async function compile(base64: string): Promise<WebAssembly.Module> {
  const text = atob(base64);
  const packed = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
  const unpacked = new Response(packed).body?.pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}

function readPiece(blob: Blob, offset: number): Uint8Array {
  return new Uint8Array(new FileReaderSync().readAsArrayBuffer(blob.slice(offset, offset + pieceSize)));
}

function canReadFiles(): boolean {
  try {
    return readPiece(new Blob(["probe"]), 0).length > 0;
  } catch {
    return false;
  }
}

class Work {
  private readonly printed = { out: "", err: "" };
  private bytesRead = 0;
  private nextReport = 0;
  readonly host = new ClosedHost((stream, text) => {
    this.printed[stream] += text;
    this.reportIfDue();
  });

  constructor(private readonly contents: Map<File, ArrayBuffer | undefined>) {}

  commandLine(job: Job): string[] {
    const add = (file: File) => this.host.add(this.streamed(file));
    const inputs = job.inputs.map(add);
    return [
      "--format=html",
      ...flag("profile", [typeof job.profile === "string" ? job.profile : add(job.profile)]),
      ...flag("receiver", [job.receiver]),
      ...flag("provisioned", job.provisioned.map(add)),
      ...flag("region", job.regions),
      ...flag("emergency-numbers", job.emergencyNumbers),
      ...flag("column", job.columns),
      "--",
      ...inputs,
    ];
  }

  finish(crash = ""): void {
    this.report({ complaints: crash || this.printed.err });
  }

  private streamed(file: File): GivenFile {
    // The start of a capture is read twice.
    let furthest = 0;
    const bytesAt = (offset: number) => {
      this.reportIfDue();
      try {
        const whole = this.contents.get(file);
        const piece = whole ? new Uint8Array(whole).subarray(offset, offset + pieceSize) : readPiece(file, offset);
        this.bytesRead += Math.max(0, offset + piece.length - furthest);
        furthest = Math.max(furthest, offset + piece.length);
        return piece;
      } catch (error) {
        throw new Error("it cannot be read; if it has changed since it was opened, open it again", { cause: error });
      }
    };
    return { name: file.name, size: file.size, bytesAt };
  }

  private reportIfDue(): void {
    if (performance.now() >= this.nextReport) this.report();
  }

  private report(end?: Progress["end"]): void {
    const lines = this.printed.out.split("\n");
    this.printed.out = lines.pop() ?? "";
    postMessage({ lines, bytesRead: this.bytesRead, end } satisfies Progress);
    this.nextReport = performance.now() + progressMilliseconds;
  }
}

async function carryOut({ job, engine, contents }: Order): Promise<void> {
  compiled ??= compile(engine ?? "");
  if (!contents && !canReadFiles()) {
    postMessage("send the contents" satisfies Reply);
    return;
  }
  const work = new Work(new Map(filesOf(job).map((file, index) => [file, contents?.[index]])));
  try {
    (await Engine.start(await compiled)).run(work.commandLine(job), work.host);
    work.finish();
  } catch (error) {
    work.finish(`The check stopped: ${messageOf(error)}`);
  }
}

addEventListener("message", (event: MessageEvent<Order>) => void carryOut(event.data));
