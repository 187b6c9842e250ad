import { button, el } from "../viewer/dom";
import type { Job } from "./job";
import { filePicker, namesOf } from "./pickers";

function choice(id: string, options: Record<string, string>): HTMLSelectElement {
  return el("select", { id }, ...Object.entries(options).map(([value, name]) => el("option", { value }, name)));
}

function field(id: string, placeholder: string): HTMLInputElement {
  return el("input", { id, placeholder, spellcheck: "false", autocomplete: "off" });
}

function labelled(name: string, control: HTMLElement): HTMLElement {
  return el("label", {}, el("span", {}, name), control);
}

function valuesOf({ value }: HTMLInputElement, separator: RegExp): string[] {
  return value.trim().split(separator).filter(Boolean);
}

/** Files for an option, with a way to take them back. */
class FileOption {
  files: File[] = [];
  private readonly picker: HTMLElement;
  private readonly remove: HTMLButtonElement;
  readonly element: HTMLElement;

  constructor(id: string, name: string, onChange: () => void, accept?: string) {
    const set = (files: File[]) => {
      this.files = files;
      this.remove.textContent = `\u2715 ${namesOf(files)}`;
      this.remove.setAttribute("aria-label", `Remove ${namesOf(files)}`);
      this.remove.hidden = files.length === 0;
      this.picker.hidden = files.length > 0;
      this.element.querySelector<HTMLElement>(":scope > :not([hidden]) button, :scope > button:not([hidden])")?.focus();
      onChange();
    };
    this.picker = filePicker(id, "Choose\u2026", set, accept);
    this.remove = button(
      "",
      () => {
        set([]);
      },
      { hidden: true },
    );
    this.element = el("div", { role: "group", "aria-label": name }, el("span", {}, name), this.picker, this.remove);
  }
}

/** The flags that the page offers. */
export class OptionsPanel {
  private readonly profile = choice("profile", {
    rfc: "RFCs",
    ng911: "NG9-1-1",
    telnyx: "Telnyx",
    bandwidth: "Bandwidth",
    chime: "Chime",
  });
  private readonly receiver = choice("receiver", {
    "": "Any",
    kamailio: "Kamailio 5.6 or 5.7",
    "kamailio-5.8.4": "Kamailio 5.8.0 to 5.8.4",
    "kamailio-6.1": "Kamailio 5.8.5 to 6.1",
    asterisk: "Asterisk",
    pjsip: "PJSIP",
  });
  private readonly regions = field("regions", "US, CA");
  private readonly numbers = field("numbers", "911, 933, 112, 999");
  private readonly columns = field("columns", "Site=id; Notes=ignore");
  private readonly provisioned: FileOption;
  private readonly profileFile: FileOption;
  readonly element: HTMLElement;

  constructor(onChange: () => void) {
    const onProfileFile = () => {
      this.profile.disabled = this.profileFile.files.length > 0;
      onChange();
    };
    this.provisioned = new FileOption("provisioned", "Provisioned", onChange);
    this.profileFile = new FileOption("profile-file", "Your own profile", onProfileFile, ".toml");
    const usual = [labelled("Profile", this.profile), labelled("Receiver", this.receiver), this.provisioned.element];
    const rare = [
      labelled("Callers are in (--region)", this.regions),
      labelled("Emergency numbers", this.numbers),
      this.profileFile.element,
      labelled("A sheet's columns (--column)", this.columns),
    ];
    this.element = el(
      "section",
      { class: "options", "aria-label": "Options" },
      el("div", { class: "fields" }, ...usual),
      el("details", {}, el("summary", {}, "More options"), el("div", { class: "fields" }, ...rare)),
    );
    for (const control of [this.profile, this.receiver, this.regions, this.numbers, this.columns])
      control.addEventListener("change", onChange);
  }

  get options(): Omit<Job, "inputs"> {
    return {
      profile: this.profileFile.files[0] ?? this.profile.value,
      receiver: this.receiver.value,
      provisioned: this.provisioned.files,
      regions: valuesOf(this.regions, /[\s,]+/),
      emergencyNumbers: valuesOf(this.numbers, /[\s,]+/),
      columns: valuesOf(this.columns, /\s*;\s*/),
    };
  }
}
