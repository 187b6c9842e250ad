// The types of index.d.ts, for callers that have none.
import type { LintOptions } from "./index";

interface Form {
  words: string;
  fits: (value: unknown) => boolean;
}

const isText = (value: unknown) => typeof value === "string" && !value.includes("\0");
const isObject = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;
const isFile = (value: unknown) => isObject(value) && isText(value.name);
const text: Form = { words: "a string", fits: isText };
const texts: Form = { words: "an array of strings", fits: (value) => Array.isArray(value) && value.every(isText) };
const date: Form = { words: "a valid Date", fits: (value) => value instanceof Date && !Number.isNaN(value.getTime()) };
const forms: Record<keyof LintOptions, Form> = {
  name: text,
  profile: { words: "a name, or { name, content }", fits: (value) => isText(value) || isFile(value) },
  receiver: text,
  regions: texts,
  provisioned: { words: "an array of { name, content }", fits: (value) => Array.isArray(value) && value.every(isFile) },
  columns: {
    words: "an object of strings",
    fits: (value) => isObject(value) && Object.entries(value).flat().every(isText),
  },
  emergencyNumbers: texts,
  ignore: texts,
  failOn: text,
  now: date,
  callers: texts,
  callIds: texts,
  since: date,
  until: date,
  redact: { words: "true or false", fits: (value) => typeof value === "boolean" },
};

export function faultIn(options: object): string | undefined {
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(forms, name)) return `there is no option "${name}"; use ${Object.keys(forms).join(", ")}`;
    const form = forms[name as keyof LintOptions];
    if (value !== undefined && !form.fits(value)) return `the option "${name}" must be ${form.words}`;
  }
  return undefined;
}
