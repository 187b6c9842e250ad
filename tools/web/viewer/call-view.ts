import { type Call, parseMessage } from "./call";
import { button, type Child, download, el, fill } from "./dom";
import type { Message } from "./entries";
import { factsView } from "./facts-view";
import { findingView } from "./findings-view";
import { hopsView } from "./hops-view";
import { CallMap } from "./map/call-map";
import { MessageView } from "./message-view";
import type { Run } from "./run";
import { badge, counted, faultsIn, isAlwaysShown, standings } from "./words";

function heading(text: string, ...beside: Child[]): HTMLElement {
  return el("div", { class: "heading" }, el("h3", {}, text), ...beside);
}

function repairView({ record, repair }: Message): Child[] {
  if (!repair) {
    const isGuess = record.kind !== "provisioning" && record.findings.some((finding) => finding.meant);
    const why = "A position is never repaired for you, since what was meant is a guess.";
    return [isGuess && el("p", { class: "muted" }, why)];
  }
  const save = () => {
    download("repaired.xml", "application/pidf+xml", [repair.document]);
  };
  return [
    heading("Repairs", button("Download the repaired document", save)),
    el("ul", { class: "repairs" }, ...repair.changes.map((change) => el("li", {}, change))),
  ];
}

/** All that is known of one call. The map is kept from one call to the next. */
export class CallView {
  private readonly banner = el("div");
  private readonly map = new CallMap();
  private readonly facts = el("div", { class: "about" });
  private readonly rest = el("div", { class: "rest" });
  readonly element = el(
    "article",
    { class: "call", hidden: true },
    this.banner,
    el("div", { class: "place" }, this.map.element, this.facts),
    this.rest,
  );
  private showsNotes?: boolean;

  /** `step` says which of the call's messages. */
  show(run: Run, call: Call, step: number): void {
    const messages = call.steps.map(({ line }) => parseMessage(line));
    const message = messages[step];
    if (!message) return;
    const showAgain = (index: number, focusId: string) => {
      this.show(run, call, index);
      document.getElementById(focusId)?.focus();
    };
    const showHop = (index: number) => {
      showAgain(index, `hop-${index}`);
    };
    const showsNotes = this.showsNotes ?? run.settings?.verbose ?? false;
    const toggleNotes = () => {
      this.showsNotes = !showsNotes;
      showAgain(step, "notes");
    };

    const { findings } = message.record;
    const noteCount = findings.filter((finding) => !isAlwaysShown(finding)).length;
    const shown = findings.filter((finding) => showsNotes || isAlwaysShown(finding));
    const text = new MessageView(message, new Map(shown.map((finding, index) => [finding, index + 1])));
    const items = shown.map((finding, index) => findingView(finding, index + 1, run.rules.get(finding.rule), text));
    const notesLabel = `${showsNotes ? "Hide" : "Show"} ${counted(noteCount, "note")}`;
    const which = messages.length > 1 ? ` in message ${step + 1} of ${messages.length}` : "";

    this.element.hidden = false;
    this.fillBanner(call, messages.length > 1 ? call.tally : faultsIn(message.result));
    fill(this.facts, [
      heading(`Findings${which}`, noteCount > 0 && button(notesLabel, toggleNotes, { class: "link", id: "notes" })),
      items.length > 0
        ? el("ol", { class: "findings" }, ...items)
        : el(
            "p",
            { class: "muted" },
            (run.settings?.ignored ?? run.settings?.selected) ? "None that the settings show." : "No error or warning.",
          ),
      ...repairView(message),
      heading("Details"),
      factsView(message),
    ]);
    fill(this.rest, [
      messages.length > 1 && heading("Hops"),
      messages.length > 1 && hopsView(messages, step, showHop),
      message.lines.length > 0 && heading(message.record.kind === "sip" ? "Message" : "Text"),
      message.lines.length > 0 && text.element,
    ]);
    // An answer is about the place that its request had.
    this.map.show((call.steps[step]?.isAnswer ? messages[0] : message)?.features ?? []);
    text.showFirstMark();
  }

  private fillBanner(call: Call, tally: string): void {
    const ending = call.ending && ` The call was ${call.ending}.`;
    this.banner.className = `banner ${call.standing}`;
    fill(this.banner, [
      el("h2", {}, badge(call.standing), el("span", {}, call.title)),
      el("p", {}, standings[call.standing].meaning, ending, " ", el("span", { class: "muted" }, tally && `(${tally})`)),
    ]);
  }
}
