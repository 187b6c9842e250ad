import { Call, parseMessage } from "./call";
import type { CallEntry, Entry, Message, Rule, Settings } from "./entries";
import { Atlas } from "./map/atlas";

/** More would take the memory that a browser gives one tab. */
export const mostMessages = 100_000;

/** The same in every run, and slow to unpack. */
export const atlas = new Atlas();

/** What one run of the linter has said so far. */
export class Run {
  settings?: Settings;
  summary?: string;
  /** Why some of the input is not in it, if that is so. */
  shortfall?: string;
  readonly calls: Call[] = [];
  readonly remarks: string[] = [];
  readonly rules = new Map<string, Rule>();
  private readonly messageLines: string[] = [];
  /** With --by call: the records of the calls, by the number of messages before each. */
  private readonly callRecords = new Map<number, string>();
  /** A call gets its row with its first message, so that a report which stops early has no empty row. */
  private readonly callsByKey = new Map<string, { entry: CallEntry; row?: Call }>();

  get isFull(): boolean {
    return this.messageLines.length >= mostMessages;
  }

  add(line: string): void {
    if (atlas.isComplete && /^\{"(outlines|towns)"/.test(line)) return;
    if (this.isFull && /^\{"(call|message)"/.test(line)) {
      this.shortfall = `Only the first ${mostMessages.toLocaleString("en-US")} messages are shown. Split the input, or use --format json.`;
      return;
    }
    const entry = JSON.parse(line) as Entry;
    if (entry.outlines) atlas.setOutlines(entry.outlines);
    if (entry.towns) atlas.setTowns(entry.towns);
    if (entry.rule) this.rules.set(entry.rule.id, entry.rule);
    if (entry.remark) this.remarks.push(entry.remark);
    if (entry.call) this.addCall(entry.call);
    if (entry.message) {
      this.messageLines.push(line);
      this.callOf(entry.message).add(entry.message, line);
    }
    this.settings ??= entry.run;
    this.summary ??= entry.summary;
  }

  /** What `--format json` prints. */
  jsonLines(): string[] {
    return this.messageLines.flatMap((line, index) => {
      const { record } = parseMessage(line);
      const isLeftToCall = this.callRecords.size > 0 && record.call_verdict !== undefined;
      return [this.callRecords.get(index) ?? [], isLeftToCall ? [] : `${JSON.stringify(record)}\n`].flat();
    });
  }

  private addRow(entry?: CallEntry): Call {
    const call = new Call(this.calls.length, entry);
    this.calls.push(call);
    return call;
  }

  private addCall(entry: CallEntry): void {
    this.callsByKey.set(`${entry.input} ${entry.key}`, { entry: { ...entry, record: undefined } });
    if (entry.record) this.callRecords.set(this.messageLines.length, `${JSON.stringify(entry.record)}\n`);
  }

  private callOf({ input, record, own_verdict: ownVerdict }: Message): Call {
    const call = ownVerdict ? undefined : this.callsByKey.get(`${input} ${record.call ?? ""}`);
    return call ? (call.row ??= this.addRow(call.entry)) : this.addRow();
  }
}
