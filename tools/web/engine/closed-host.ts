// A run on files that are handed over, with no file system behind it.
import type { Host, OpenFile, Stream } from "./host";

export interface GivenFile {
  name: string;
  size: number;
  /** At least one byte from that offset on, if there is one. */
  bytesAt(offset: number): Uint8Array;
}

export function fileOf(name: string, bytes: Uint8Array): GivenFile {
  return { name, size: bytes.length, bytesAt: (offset) => bytes.subarray(offset) };
}

/** Text has no encoding, whatever it declares. A byte-order mark tells the engine so. */
export function asUtf8(text: string): string {
  return /[\u0080-\uffff]/.test(text) && !text.startsWith("\ufeff") ? `\ufeff${text}` : text;
}

export class ClosedHost implements Host {
  private readonly files = new Map<string, GivenFile>();
  private readonly decoders = { out: new TextDecoder(), err: new TextDecoder() };

  constructor(private readonly print: (stream: Stream, text: string) => void) {}

  /** Returns the name for the command line, which differs from the file's own if another file has that. */
  add(file: GivenFile): string {
    const wanted = file.name.replaceAll("\0", "") || "input";
    let name = wanted;
    for (let copy = 2; this.files.has(name); copy++) name = `${wanted} (${copy})`;
    this.files.set(name, file);
    return name;
  }

  open(path: string): OpenFile {
    const file = this.files.get(path);
    if (!file) throw new Error("this file was not given");
    let offset = 0;
    let ahead: Uint8Array = new Uint8Array();
    return {
      size: file.size,
      read(buffer) {
        if (ahead.length === 0) ahead = file.bytesAt(offset);
        const count = Math.min(buffer.length, ahead.length);
        buffer.set(ahead.subarray(0, count));
        ahead = ahead.subarray(count);
        offset += count;
        return count;
      },
      close: () => undefined,
    };
  }

  isFile(path: string): boolean {
    return this.files.has(path);
  }

  filesUnder(path: string): string[] {
    return [path];
  }

  nearestFile(): undefined {
    return undefined;
  }

  write(stream: Stream, bytes: Uint8Array): void {
    this.print(stream, this.decoders[stream].decode(bytes, { stream: true }));
  }

  isTerminal(): boolean {
    return false;
  }
}

/** One argument for each value. The "=" keeps a value that starts with a dash from being taken for a flag. */
export function flag(name: string, values: (string | undefined)[]): string[] {
  if (values.some((value) => value?.includes("\0"))) throw new Error(`--${name}: a value has a zero byte in it`);
  return values.flatMap((value) => (value ? [`--${name}=${value}`] : []));
}
