import type { Finding, LintRecord, Verdict } from "../npm/records";
import { el } from "./dom";

/** "none" is for what is no call, document or address: an answer, a provider's reply. */
export type Standing = Verdict | "none";

/** Worst first, as the engine ranks them. Each has a sign of its own, so that colour is never the only signal. */
export const standings: Record<Standing, { name: string; sign: string; meaning: string }> = {
  unchecked: { name: "Unchecked", sign: "?", meaning: "This input does not show whether help would reach the caller." },
  unlocated: {
    name: "Unlocated",
    sign: "\u2715",
    meaning: "No place can be read, so nothing says where to send help.",
  },
  doubtful: { name: "Doubtful", sign: "!", meaning: "There is a location, but help might not reach it." },
  referenced: {
    name: "Referenced",
    sign: "\u2192",
    meaning: "The location is behind a reference or in another form, and this input does not show it.",
  },
  located: { name: "Located", sign: "\u2713", meaning: "One plausible place, where a receiver looks for it." },
  none: { name: "No verdict", sign: "\u2013", meaning: "This is neither a call nor an address." },
};

export const worstFirst = Object.keys(standings) as Standing[];

export function badge(standing: Standing): HTMLElement {
  const { name, sign } = standings[standing];
  return el("span", { class: `badge ${standing}` }, el("span", { class: "sign", "aria-hidden": "true" }, sign), name);
}

/** Other notes are shown on request. */
export function isAlwaysShown(finding: Finding): boolean {
  return finding.severity !== "note" || finding.impact === "location";
}

/** The result without its verdict: "1 error of form". */
export function faultsIn(result: string): string {
  return result.replace(/^(located|referenced|doubtful|unlocated|unchecked)(; |$)/, "");
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

/** Characters that would reorder or hide the text around them are spelled out. */
export function visible(text: string): string {
  const escape = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return text.replace(/[\p{Cc}\p{Bidi_Control}]/gu, escape);
}

/** "frame 12", "row 3" or "line 40"; empty for a whole file. */
export function positionOf(record: LintRecord): string {
  if (record.frame !== undefined) return `frame ${record.frame}`;
  if (record.row !== undefined) return `${record.sheet ? `${visible(record.sheet)}, ` : ""}row ${record.row}`;
  return record.line !== undefined && record.line > 1 ? `line ${record.line}` : "";
}

export function joined(parts: (string | undefined)[]): string {
  return parts.filter(Boolean).join(" \u00b7 ");
}
