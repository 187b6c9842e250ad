import type { LintRecord, ProvisionedMatch } from "../npm/records";
import { el } from "./dom";
import type { Message } from "./entries";
import { joined, positionOf, visible } from "./words";

function matchInWords({ match, address, id, source, differences }: ProvisionedMatch): string {
  const changes = differences?.map((each) => `${each.field} is "${each.provisioned}" there, "${each.sent}" here`) ?? [];
  return joined([
    `${match === "nearest" ? "No match. On that street:" : "Matches"} ${address}`,
    id,
    source,
    ...changes,
  ]);
}

function routingInWords({ psap, uris, invalid }: NonNullable<LintRecord["routing"]>): string {
  return joined([psap, ...uris, invalid.length > 0 ? `invalid: ${invalid.join(" ")}` : undefined]);
}

export function factsView(message: Message): HTMLElement {
  const { record } = message;
  const facts: [string, string | undefined][] = [
    ["Message", message.subject],
    ["Caller", record.caller],
    ["Location", message.place],
    ["Provisioned", record.provisioned && matchInWords(record.provisioned)],
    ["LoST named", record.routing && routingInWords(record.routing)],
    ["Found in", joined([record.source, positionOf(record), record.time])],
    ["Hop", record.src && `${record.src} \u2192 ${record.dst ?? ""}`],
    ["Call-ID", record.call_id],
    ["User-Agent", record.user_agent],
  ];
  const rows = facts.flatMap(([name, value]) => (value ? [el("dt", {}, name), el("dd", {}, visible(value))] : []));
  return el("dl", { class: "facts" }, ...rows);
}
