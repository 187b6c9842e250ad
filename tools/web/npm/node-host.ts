import * as fs from "node:fs";
import * as path from "node:path";
import { isatty } from "node:tty";
import { getSystemErrorMap } from "node:util";
import { exitUnusable, messageOf } from "../engine/engine";
import type { Host, OpenFile, Stream } from "../engine/host";
import { openPipe, retryWhileBusy } from "./pipe";

const descriptors = { in: 0, out: 1, err: 2 };

export function withForwardSlashes(name: string): string {
  return name.replaceAll(path.sep, "/");
}

/** Node puts this in place of bytes of a name that are not UTF-8, and then cannot open the file. */
const garbled = "\ufffd";

/** Node's own messages repeat the path and name the system call. */
function plainWordsFor(error: unknown): string {
  const { errno, code, path: name } = error as NodeJS.ErrnoException;
  if (code === "ENOENT" && name?.includes(garbled)) return "a name in its path is not UTF-8; rename it";
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? messageOf(error);
}

function inPlainWords<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw new Error(plainWordsFor(error), { cause: error });
  }
}

function entriesOf(folder: string): fs.Dirent[] | undefined {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return undefined;
  }
}

/** A folder that cannot be read is listed itself, and is named when it fails to open. */
function filesInFolder(folder: string): string[] {
  const entries = entriesOf(folder);
  if (!entries) return [folder];
  return entries.flatMap((entry) => {
    if (entry.name.startsWith(".")) return [];
    const inside = `${folder}${folder.endsWith("/") ? "" : "/"}${entry.name}`;
    if (entry.isDirectory()) return filesInFolder(inside);
    // A dangling link is named when it fails to open.
    const leadsToFile = () => !fs.existsSync(inside) || fs.statSync(inside).isFile();
    return entry.isFile() || inside.includes(garbled) || leadsToFile() ? [inside] : [];
  });
}

export class NodeHost implements Host {
  private readonly decoders = { out: new TextDecoder(), err: new TextDecoder() };

  open(name: string): OpenFile {
    const descriptor = name === "-" ? descriptors.in : inPlainWords(() => fs.openSync(name, "r"));
    const close = () => {
      if (name !== "-") fs.closeSync(descriptor);
    };
    const status = inPlainWords(() => fs.fstatSync(descriptor));
    if (!status.isFile() && !status.isDirectory()) return openPipe(descriptor, close);
    return { size: status.size, read: (buffer) => inPlainWords(() => fs.readSync(descriptor, buffer)), close };
  }

  isFile(name: string): boolean {
    return name !== "-" && !name.startsWith("/dev/") && fs.existsSync(name) && fs.statSync(name).isFile();
  }

  filesUnder(name: string): string[] {
    const isFolder = name !== "-" && fs.existsSync(name) && fs.statSync(name).isDirectory();
    return isFolder ? inPlainWords(() => filesInFolder(name)) : [name];
  }

  nearestFile(name: string): string | undefined {
    for (let folder = process.cwd(); ; folder = path.dirname(folder)) {
      if (fs.existsSync(path.join(folder, name))) return withForwardSlashes(path.join(folder, name));
      if (folder === path.dirname(folder)) return undefined;
    }
  }

  write(stream: Stream, bytes: Uint8Array): void {
    // Only Node's own stream turns UTF-8 and colours into what a Windows console takes.
    if (this.isTerminal(stream)) {
      process[stream === "out" ? "stdout" : "stderr"].write(this.decoders[stream].decode(bytes, { stream: true }));
      return;
    }
    try {
      for (let done = 0; done < bytes.length;)
        done += retryWhileBusy(() => fs.writeSync(descriptors[stream], bytes, done));
    } catch (error) {
      // A reader that has gone, as `head` does, needs no explanation.
      if ((error as NodeJS.ErrnoException).code !== "EPIPE")
        console.error(`pidf-lint: cannot write the output: ${plainWordsFor(error)}`);
      process.exit(exitUnusable);
    }
  }

  isTerminal(stream: Stream): boolean {
    return isatty(descriptors[stream]);
  }
}
