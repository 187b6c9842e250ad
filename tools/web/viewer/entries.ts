// The lines of JSON in a report, which tools/lib/write/html writes. Only the viewer of the same release reads them.
import type { Geometry } from "geojson";
import type { CallRecord, LintRecord, Outcome, Verdict } from "../npm/records";
import type { OutlineFile } from "./map/outlines";

export type Point = [latitude: number, longitude: number];

/** Plain text; or marked text, with the findings that it belongs to. */
export type Piece = string | [text: string, ...findings: number[]];
/** A line of the message; or how many are left out. */
export type Line = [number: number, ...pieces: Piece[]] | number;

/** Without `at` if it is no place on Earth, and without `geometry` also if it is too large to draw. */
export interface ShapeFeature {
  kind: "shape" | "meant";
  label: string;
  at?: Point;
  /** "Springfield, IL". */
  near?: string;
  geometry?: Geometry;
}

export interface AddressFeature {
  kind: "address";
  label: string;
  region?: string;
  areas: { name: string; at: Point; km: number; near: string }[];
  /** In a payload with several. */
  verdict?: Verdict;
}

/** A "meant" follows the shape that it corrects. */
export type Feature = ShapeFeature | AddressFeature;

/** It comes before the messages of its call. */
export interface CallEntry {
  /** Counts the recordings. */
  input: number;
  /** What its messages have as `record.call`. */
  key: string;
  verdict: Verdict;
  outcome: Outcome;
  /** "refused with 503". */
  ending: string;
  headline: string;
  /** With --by call. */
  record?: CallRecord;
}

export interface Message {
  input: number;
  /** Its verdict, unless that of a call stands for it. */
  own_verdict?: Verdict;
  record: LintRecord;
  headline: string;
  subject: string;
  place: string;
  /** "located; 1 error of form". */
  result: string;
  lines: Line[];
  features: Feature[];
  repair?: { document: string; changes: string[] };
}

export interface Rule {
  id: string;
  why: string;
  bad: string;
  good: string;
}

export interface Settings {
  version: string;
  verbose: boolean;
  profile?: string;
  receiver?: string;
  provisioned?: string;
  regions?: string;
  ignored?: string;
  selected?: string;
}

/** Each line has one of these. `summary` comes last. */
export interface Entry {
  outlines?: OutlineFile;
  /** Name, hundredths of a degree north and east, radius in kilometres, name, and so on. */
  towns?: (string | number)[];
  run?: Settings;
  rule?: Rule;
  call?: CallEntry;
  message?: Message;
  remark?: string;
  summary?: string;
}
