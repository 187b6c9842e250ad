// The records of `pidf-lint --format json`. A key without a value is left out, and later releases may add keys.

export type Verdict = "located" | "referenced" | "doubtful" | "unlocated" | "unchecked";
export type Outcome = "answered" | "refused" | "unanswered" | "cancelled" | "unknown";
export type Severity = "error" | "warning" | "note";

export interface Finding {
  rule: string;
  severity: Severity;
  /** "location" if it puts in doubt whether the caller is found. */
  impact: "location" | "form";
  message: string;
  detail?: string;
  help?: string;
  /** For a swapped or mis-signed position: the likely "latitude longitude". To show, never to route on. */
  meant?: string;
  citation?: string;
  line: number;
  column: number;
  cell?: string;
  heading?: string;
}

/** A shape, an address or a foreign element. Its other keys are the XML element names: `radius`, `A1`, `RD`. */
export interface LocationInfo {
  type: string;
  lat?: number;
  lon?: number;
  [element: string]: unknown;
}

export interface Location {
  holder: "device" | "tuple" | "person";
  method?: string;
  timestamp?: string;
  info: LocationInfo[];
  [key: string]: unknown;
}

export interface ProvisionedMatch {
  match: "exact" | "equivalent" | "nearest";
  address: string;
  source: string;
  id?: string;
  differences?: { field: string; sent: string; provisioned: string }[];
}

/** One document, payload, row of a sheet, or message of SIP, HELD or LoST. */
export interface LintRecord {
  source: string;
  /** With `redact`: a sentence on what was replaced. */
  redacted?: string;
  kind: "pidf" | "sip" | "held" | "lost" | "additional-data" | "provisioning" | "capture";
  /** No error, and nothing left unchecked. Whether help would reach the caller is for `verdict` to say. */
  ok: boolean;
  verdict?: Verdict;
  locations: Location[];
  /** The locations come from a message that could not be read exactly. */
  unconfirmed?: true;
  findings: Finding[];
  line?: number;
  frame?: number;
  time?: string;
  src?: string;
  dst?: string;
  method?: string;
  uri?: string;
  status?: number;
  call_id?: string;
  for_call_id?: string;
  caller?: string;
  /** Names the call that it belongs to. */
  call?: string;
  /** Of that call, if the message is part of what they were judged on. */
  call_verdict?: Verdict;
  call_outcome?: Outcome;
  user_agent?: string;
  emergency?: true;
  sheet?: string;
  row?: number;
  provisioned?: ProvisionedMatch;
  routing?: { psap?: string; uris: string[]; invalid: string[] };
  [key: string]: unknown;
}

/** One INVITE or MESSAGE from one host to the next. */
export interface Leg {
  source: string;
  outcome: Outcome;
  responses: { status: number; reason?: string; seconds?: number }[];
  status?: number;
  verdict?: Verdict;
  /** The index of the leg that caused it. */
  parent?: number;
  /** The call's verdict and locations are this leg's. */
  decides?: true;
  retransmissions?: number;
  call_id?: string;
  uri?: string;
  caller?: string;
  user_agent?: string;
  time?: string;
  src?: string;
  dst?: string;
  frame?: number;
  line?: number;
  [key: string]: unknown;
}

/** With `--by call`: one call, in place of its messages. */
export interface CallRecord {
  source: string;
  /** With `redact`: a sentence on what was replaced. */
  redacted?: string;
  kind: "call";
  call: string;
  call_ids: string[];
  ok: boolean;
  verdict: Verdict;
  outcome: Outcome;
  /** The final response that the caller got. */
  status?: number;
  time?: string;
  caller?: string;
  dialled?: string;
  callback?: string;
  emergency?: true;
  locations: Location[];
  findings: (Finding & { leg?: number; frame?: number; source?: string })[];
  legs: Leg[];
  provisioned?: ProvisionedMatch;
  [key: string]: unknown;
}
