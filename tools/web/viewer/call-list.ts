import type { Call } from "./call";
import { el, fill } from "./dom";
import { badge, counted, joined } from "./words";

/** As `.row` in list.css has it. */
const rowHeightInRem = 3.5;
const spareRows = 4;

/** A list box that has elements only for the rows in sight, so that its length costs nothing. */
export class CallList {
  private readonly rows = el("div", { class: "rows", role: "presentation" });
  readonly element = el("div", { class: "calls", role: "listbox", "aria-label": "Calls", tabindex: "0" }, this.rows);
  private calls: Call[] = [];
  private selected = -1;

  constructor(private readonly onSelect: (call: Call, byPointer: boolean) => void) {
    const draw = () => {
      this.draw();
    };
    this.element.addEventListener("scroll", draw);
    new ResizeObserver(draw).observe(this.element);
    this.element.addEventListener("keydown", (event) => {
      const target = this.targetOf(event.key);
      if (target === undefined) return;
      event.preventDefault();
      this.select(Math.max(0, Math.min(this.calls.length - 1, target)), false);
    });
    // The rows may be replaced between the press and the release, so the place tells which it was.
    this.rows.addEventListener("click", (event) => {
      this.select(Math.floor((event.clientY - this.rows.getBoundingClientRect().top) / this.rowHeight), true);
    });
  }

  show(calls: Call[], selected: Call | undefined): void {
    const before = this.selected;
    this.calls = calls;
    this.selected = selected ? calls.indexOf(selected) : -1;
    this.element.hidden = calls.length === 0;
    this.rows.style.height = `${calls.length * rowHeightInRem}rem`;
    if (this.selected !== before) this.reveal();
    this.draw();
  }

  private get rowHeight(): number {
    return rowHeightInRem * parseFloat(getComputedStyle(document.documentElement).fontSize);
  }

  private targetOf(key: string): number | undefined {
    const page = Math.max(1, Math.floor(this.element.clientHeight / this.rowHeight) - 1);
    const steps: Record<string, number | undefined> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page,
      PageUp: -page,
      End: Infinity,
      Home: -Infinity,
    };
    const step = steps[key];
    return step === undefined ? undefined : this.selected + step;
  }

  private select(index: number, byPointer: boolean): void {
    const call = this.calls[index];
    if (!call) return;
    this.selected = index;
    this.reveal();
    this.draw();
    this.onSelect(call, byPointer);
  }

  private reveal(): void {
    const top = this.selected * this.rowHeight;
    const least = top + this.rowHeight - this.element.clientHeight;
    this.element.scrollTop = Math.min(top, Math.max(this.element.scrollTop, least));
  }

  private draw(): void {
    const { scrollTop, clientHeight } = this.element;
    const first = Math.max(0, Math.floor(scrollTop / this.rowHeight) - spareRows);
    const end = Math.ceil((scrollTop + clientHeight) / this.rowHeight) + spareRows;
    fill(
      this.rows,
      this.calls.slice(first, end).map((call, offset) => this.row(call, first + offset)),
    );
    this.element.setAttribute("aria-activedescendant", `call-${this.selected}`);
  }

  private row(call: Call, index: number): HTMLElement {
    const attributes = {
      class: "row",
      id: `call-${index}`,
      role: "option",
      "aria-selected": String(index === this.selected),
      "aria-posinset": String(index + 1),
      "aria-setsize": String(this.calls.length),
    };
    const row = el(
      "div",
      attributes,
      badge(call.standing),
      el("span", { class: "title" }, call.title),
      el("span", { class: "errors" }, call.errorCount > 0 && counted(call.errorCount, "error")),
      el("span", { class: "subtitle" }, joined([call.ending, call.lead?.subtitle])),
    );
    row.style.top = `${index * rowHeightInRem}rem`;
    return row;
  }
}
