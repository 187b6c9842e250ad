// Runs pidf-lint's WebAssembly module. host.hpp has the other side of the "host" imports.
import type { Host, OpenFile } from "./host";
import { Memory, zeroEnded } from "./memory";
import { wasiImports } from "./wasi";

interface Exports {
  memory: WebAssembly.Memory;
  _initialize(): void;
  pidf_lint(): number;
}

export const exitUnusable = 2;

const failed = -1;
const nothingYet = -2;

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Answers the engine's calls during one run. */
class Run {
  answer: Uint8Array = new Uint8Array();
  readonly files: OpenFile[] = [];

  constructor(
    readonly args: string[],
    readonly host: Host,
  ) {}

  file(handle: number): OpenFile {
    const file = this.files[handle];
    if (!file) throw new Error("the file is not open");
    return file;
  }

  give(answer: Uint8Array): number {
    this.answer = answer;
    return 0;
  }

  /** An error must not unwind through the engine, so it becomes the answer. */
  attempt(work: () => number): number {
    try {
      return work();
    } catch (error) {
      this.give(new TextEncoder().encode(messageOf(error)));
      return failed;
    }
  }
}

function hostImports(memory: Memory, run: () => Run): WebAssembly.ModuleImports {
  const withText = (work: (text: string) => number) => (at: number, size: number) =>
    run().attempt(() => work(memory.text(at, size)));
  return {
    answerSize: () => run().answer.length,
    copyAnswer(at: number) {
      memory.bytes(at, run().answer.length).set(run().answer);
    },
    listArguments: () => run().give(zeroEnded(["pidf-lint", ...run().args])),
    listFiles: withText((path) => run().give(zeroEnded(run().host.filesUnder(path)))),
    findNearest: withText((name) => run().give(new TextEncoder().encode(run().host.nearestFile(name) ?? ""))),
    isFile: withText((path) => Number(run().host.isFile(path))),
    fillRandom: (at: number, size: number) => void crypto.getRandomValues(memory.bytes(at, size)),
    open: withText((path) => run().files.push(run().host.open(path)) - 1),
    sizeOf: (handle: number) => run().file(handle).size,
    read: (handle: number, at: number, size: number) =>
      run().attempt(() => {
        const count = run().file(handle).read(memory.bytes(at, size));
        return count === "nothing yet" ? nothingYet : count;
      }),
    close(handle: number) {
      run().file(handle).close();
    },
  };
}

/** The C library imports calls for files and sockets that the engine never makes. */
function refuseTheRest(module: WebAssembly.Module, imports: WebAssembly.Imports): WebAssembly.Imports {
  for (const { module: group, name } of WebAssembly.Module.imports(module)) {
    (imports[group] ??= {})[name] ??= () => {
      throw new Error(`the engine stopped at ${name}; it may have run out of memory`);
    };
  }
  return imports;
}

export class Engine {
  private current?: Run;
  private exports!: Exports;

  /** `environment` has entries such as "NO_COLOR=1". */
  static async start(module: WebAssembly.Module, environment: string[] = []): Promise<Engine> {
    const engine = new Engine();
    const memory = new Memory(() => engine.exports.memory);
    const run = (): Run => {
      if (!engine.current) throw new Error("the engine is not running");
      return engine.current;
    };
    const instance = await WebAssembly.instantiate(
      module,
      refuseTheRest(module, {
        host: hostImports(memory, run),
        wasi_snapshot_preview1: wasiImports(memory, () => run().host, environment),
        env: { emscripten_notify_memory_growth: () => undefined },
      }),
    );
    engine.exports = instance.exports as unknown as Exports;
    engine.exports._initialize();
    return engine;
  }

  /** Runs the command, and returns its exit status. If this throws, the engine is of no further use. */
  run(args: string[], host: Host): number {
    this.current = new Run(args, host);
    try {
      return this.exports.pidf_lint();
    } finally {
      this.current = undefined;
    }
  }
}
