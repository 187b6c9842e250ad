import type { Verdict } from "../npm/records";
import type { CallEntry, Entry, Message } from "./entries";
import { counted, isAlwaysShown, joined, positionOf, type Standing, visible, worstFirst } from "./words";

export function parseMessage(line: string): Message {
  const { message } = JSON.parse(line) as Entry;
  if (!message) throw new Error("the entry is not a message");
  return message;
}

/** One message of a call. It stays text until it is looked at, which takes a fraction of the memory. */
interface Step {
  line: string;
  verdict?: Verdict;
  rules: string[];
  /** The counts of its findings, the gravest kind first. */
  gravity: number[];
  /** A SIP response, which has no place of its own. */
  isAnswer: boolean;
  title: string;
  subtitle: string;
}

function stepOf({ record, headline }: Message, line: string): Step {
  const findings = record.findings.filter(isAlwaysShown);
  const errors = findings.filter((finding) => finding.severity === "error");
  const ofLocation = (some: typeof findings) => some.filter((finding) => finding.impact === "location").length;
  const method = record.kind === "sip" && record.method !== "INVITE" ? record.method : undefined;
  return {
    line,
    verdict: record.verdict,
    rules: findings.map((finding) => finding.rule),
    gravity: [ofLocation(errors), ofLocation(findings), errors.length, findings.length],
    isAnswer: record.kind === "sip" && record.status !== undefined,
    title: headline,
    subtitle: visible(joined([record.caller, method, positionOf(record), record.source])),
  };
}

function graverFirst(first: Step, second: Step): number {
  return second.gravity.map((count, kind) => count - (first.gravity[kind] ?? 0)).find(Boolean) ?? 0;
}

/** A call with its hops, answers and lookups; or a document, row or message that stands alone. */
export class Call {
  standing: Standing;
  readonly steps: Step[] = [];
  readonly rules = new Set<string>();
  /** A fault that is the same on each hop counts once. */
  private readonly faults = { error: new Set<string>(), warning: new Set<string>(), note: new Set<string>() };
  private words = "";

  /** `number` is its place in the input. Without `entry`, it is what stands alone. */
  constructor(
    readonly number: number,
    private readonly entry?: CallEntry,
  ) {
    this.standing = entry?.verdict ?? "none";
  }

  get title(): string | undefined {
    return this.entry?.headline ?? this.lead?.title;
  }

  /** "answered" or "refused with 503"; nothing if the input does not show how it ended. */
  get ending(): string | undefined {
    return this.entry?.outcome === "unknown" ? undefined : this.entry?.ending;
  }

  get errorCount(): number {
    return this.faults.error.size;
  }

  /** "1 error and 2 warnings". */
  get tally(): string {
    return Object.entries(this.faults)
      .flatMap(([severity, faults]) => (faults.size > 0 ? [counted(faults.size, severity)] : []))
      .join(" and ");
  }

  /** The lower, the worse. What has errors but no verdict comes before all that is well. */
  get rank(): number {
    if (this.standing === "none" && this.errorCount > 0) return worstFirst.indexOf("doubtful") + 0.5;
    return worstFirst.indexOf(this.standing);
  }

  /** The message that the call is named after. */
  get lead(): Step | undefined {
    return this.steps.find((step) => step.verdict === this.standing && !step.isAnswer) ?? this.steps[0];
  }

  /** The index of the first message with that finding; else of the worst of those that have the call's verdict. */
  telling(rule: string): number {
    const withVerdict = this.steps.filter((step) => step.verdict === this.standing);
    const worst = (withVerdict.length > 0 ? withVerdict : [...this.steps]).sort(graverFirst)[0];
    const chosen = this.steps.find((step) => step.rules.includes(rule)) ?? worst;
    return chosen ? this.steps.indexOf(chosen) : 0;
  }

  /** Each must be in lower case. */
  hasWords(words: string[]): boolean {
    return words.every((word) => this.words.includes(word));
  }

  add(message: Message, line: string): void {
    const { record } = message;
    this.steps.push(stepOf(message, line));
    for (const finding of record.findings.filter(isAlwaysShown)) {
      this.rules.add(finding.rule);
      this.faults[finding.severity].add(`${finding.rule} ${finding.message}`);
    }
    const places = message.features.map((feature) => feature.label);
    const known = [message.subject, message.place, record.source, record.call_id, record.user_agent, record.src];
    this.words += ` ${[...known, record.dst, record.caller, this.ending, ...places].join(" ").toLowerCase()}`;
    this.standing = message.own_verdict ?? this.standing;
  }
}
