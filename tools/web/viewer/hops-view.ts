import { button, el } from "./dom";
import type { Message } from "./entries";
import { badge, faultsIn, positionOf, visible } from "./words";

const mostShown = 200;

function hopRow(message: Message, index: number, isShown: boolean, show: (index: number) => void): HTMLElement {
  const { record } = message;
  const choose = () => {
    show(index);
  };
  return el(
    "tr",
    { "aria-current": isShown && "true" },
    el("td", {}, button(positionOf(record) || "line 1", choose, { class: "link", id: `hop-${index}` })),
    el("td", { class: "route" }, record.src && visible(`${record.src} \u2192 ${record.dst ?? ""}`)),
    el("td", {}, message.subject, el("div", { class: "muted" }, message.place)),
    el("td", {}, record.verdict && badge(record.verdict), el("div", { class: "muted" }, faultsIn(message.result))),
  );
}

/** Each message of a call: its hops, its answers, and its lookups with HELD and LoST. */
export function hopsView(messages: Message[], shown: number, show: (index: number) => void): HTMLElement {
  const headings = ["Where", "From and to", "Message", "Result"].map((text) => el("th", { scope: "col" }, text));
  const rows = messages.slice(0, mostShown).map((message, index) => hopRow(message, index, index === shown, show));
  return el(
    "div",
    { class: "hops" },
    el("table", {}, el("thead", {}, el("tr", {}, ...headings)), el("tbody", {}, ...rows)),
    messages.length > mostShown && el("p", { class: "muted" }, `The JSON has ${messages.length - mostShown} more.`),
  );
}
