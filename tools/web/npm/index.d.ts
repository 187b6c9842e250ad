import type { CallRecord, LintRecord } from "./records.js";

export type * from "./records.js";

/** A string is read as text, whatever encoding it declares. */
export type Content = string | Uint8Array;

export interface NamedContent {
  name: string;
  content: Content;
}

/** Each is the flag of the same name. */
export interface LintOptions {
  /** The records' `source`. The default is "input". */
  name?: string;
  /** A built-in profile, or a profile file whose name ends in .toml. */
  profile?: "rfc" | "ng911" | "telnyx" | "bandwidth" | "chime" | NamedContent;
  receiver?: "kamailio" | `kamailio-${string}` | "asterisk" | "pjsip";
  /** Where callers are expected: "US", "DE", "US-IL". */
  regions?: string[];
  /** Sheets, and providers' requests and replies, to match each call against. */
  provisioned?: NamedContent[];
  /** What the columns of a sheet hold, by heading: `{ Site: "id" }`. */
  columns?: Record<string, string>;
  emergencyNumbers?: string[];
  ignore?: string[];
  failOn?: "error" | "warning" | "note" | "doubtful";
  /** The time at which age is judged. The clock is never read. */
  now?: Date;
  /** Only the calls from these numbers, however they are written. */
  callers?: string[];
  callIds?: string[];
  /** Only the calls that began in this span of time. */
  since?: Date;
  until?: Date;
  /** Replace names, numbers, ids and IP addresses. The place stays. */
  redact?: boolean;
}

export interface LintResult<Line = LintRecord> {
  /** Whether the command would exit with 0. Also true for SIP with no location and no emergency call: see `records`. */
  ok: boolean;
  records: Line[];
  /** What the command would say on standard error, a line each. */
  notices: string[];
}

/** A bad option, or input that cannot be read. */
export class LintError extends Error {
  /** Those that were read before the fault. */
  readonly records: LintRecord[];
}

/**
 * Checks anything that pidf-lint reads. It reads no file of yours and makes no request. The work is done on the calling
 * thread. Rejects with a LintError.
 */
export function lint(input: Content, options?: LintOptions): Promise<LintResult>;

/** The same with `--by call`: a record for each call, and for each document or message that is part of none. */
export function lintCalls(input: Content, options?: LintOptions): Promise<LintResult<CallRecord | LintRecord>>;
