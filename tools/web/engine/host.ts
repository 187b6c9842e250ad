export type Stream = "out" | "err";

export interface OpenFile {
  /** 0 for a pipe. */
  size: number;
  /** Returns the count, which is 0 at the end. A pipe says "nothing yet" twice a second, so that no call waits long. */
  read(buffer: Uint8Array): number | "nothing yet";
  close(): void;
}

/** The world as one run of the engine sees it. The message of an error that is thrown here is shown to the user. */
export interface Host {
  open(path: string): OpenFile;
  /** Whether it can be read a second time, as a pipe cannot. */
  isFile(path: string): boolean;
  /** The files of a folder at any depth, without hidden ones; for anything else, just the path. */
  filesUnder(path: string): string[];
  /** The file of that name in the working folder or the nearest one above it. */
  nearestFile(name: string): string | undefined;
  /** The bytes are the engine's own, and valid only during the call. It must not throw. */
  write(stream: Stream, bytes: Uint8Array): void;
  isTerminal(stream: Stream): boolean;
}
