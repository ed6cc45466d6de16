import { badSetting } from "../errors.ts";

type Scalar = string | number | boolean;
type Value = Scalar | Readonly<Record<string, Scalar>>;

/** Parameters by their onconfig names. A list stands for repeated lines, and an object for `field=value,...`. */
export type ConfigObject = Readonly<Record<string, Value | readonly Value[] | undefined>>;

/** One line of an onconfig file. */
export interface Setting {
  readonly name: string;
  readonly value: string;
  /** How a message names the line. */
  readonly place: string;
}

export function settingsOfText(text: string, file: string): Setting[] {
  const settings: Setting[] = [];
  // Some editors end a file with Ctrl-Z.
  const lines = text
    .replace("\x1a", "")
    .split(/\r\n|\r|\n/)
    .map((line) => line.replace(/#.*/, "").trim());
  for (let index = 0; index < lines.length; index++) {
    const place = `${file}:${index + 1}`;
    let line = lines[index];
    // A list of fields may go on after a comma, as the manual prints it.
    while (line.endsWith(",") && /^\w+\s*=/.test(lines[index + 1] ?? "")) line += lines[++index];
    if (line === "") continue;
    const [, name, value = ""] = /^([A-Za-z][\w.]*)(?:\s+(.*))?$/.exec(line) ?? [];
    if (name === undefined) throw badSetting(place, "Expected a parameter's name, a space and its value.");
    settings.push({ name: name.toUpperCase(), value, place });
  }
  return settings;
}

export function settingsOfObject(object: ConfigObject): Setting[] {
  return Object.entries(object).flatMap(([name, values]) =>
    [values ?? []].flat().map((value) => ({ name: name.toUpperCase(), value: textOf(value), place: "config" })),
  );
}

function textOf(value: Value): string {
  if (typeof value === "boolean") return value ? "1" : "0";
  if (typeof value !== "object" || value === null) return String(value).trim();
  return Object.entries(value)
    .map(([field, item]) => (field === "default" ? field : `${field}=${textOf(item)}`))
    .join(",");
}

/** The fields of `a=1,b=2,c`, in lower case and without quotes, each as a setting of its own. */
export function fieldsOf(setting: Setting, known: readonly string[]): Map<string, Setting> {
  const fields = new Map<string, Setting>();
  for (const part of setting.value.toLowerCase().split(",")) {
    const [field, ...rest] = part.split("=").map((word) => word.trim());
    if (field === "" && rest.length === 0) continue;
    if (!known.includes(field)) {
      throw badSetting(setting.place, `${setting.name} has no field "${field}". Its fields are ${known.join(", ")}.`);
    }
    if (fields.has(field)) throw badSetting(setting.place, `${setting.name} gives ${field} twice.`);
    const value = rest.join("=").replace(/^(['"])(.*)\1$/, "$2");
    fields.set(field, { name: `${setting.name} ${field}`, value, place: setting.place });
  }
  return fields;
}

export function rejected(setting: Setting, expected: string): Error {
  return badSetting(setting.place, `${setting.name} must be ${expected}, not "${setting.value}".`);
}

export function integerOf(setting: Setting, min: number, max: number): number {
  const number = /^\d+$/.test(setting.value) ? Number(setting.value) : NaN;
  if (number >= min && number <= max) return number;
  throw rejected(setting, `a whole number from ${min} to ${max}`);
}

export function percentOf(setting: Setting): number {
  const number = /^(\d+\.?\d*|\.\d+)$/.test(setting.value) ? Number(setting.value) : NaN;
  if (number <= 100) return number;
  throw rejected(setting, "a percentage from 0 to 100");
}

/** A size in kilobytes, unless it names another unit. */
export function kilobytesOf(setting: Setting, minKb: number, maxKb: number): number {
  const [, digits, unit = "k"] = /^(\d+)\s*(?:([kmgt])b?)?$/.exec(setting.value.toLowerCase()) ?? [];
  const kilobytes = Number(digits) * 1024 ** "kmgt".indexOf(unit);
  if (kilobytes >= minKb && kilobytes <= maxKb) return kilobytes;
  throw rejected(setting, `a size from ${minKb} to ${maxKb} KB`);
}

/** The page size of the root dbspace, and the unit in which logs are measured. */
export const BASE_PAGE_BYTES = 2048;

export function pageBytesOf(setting: Setting): number {
  const [, kilobytes] = /^(2|4|6|8|10|12|14|16)\s*(?:kb?)?$/i.exec(setting.value) ?? [];
  if (kilobytes === undefined) throw rejected(setting, "2, 4, 6, 8, 10, 12, 14 or 16 KB");
  return Number(kilobytes) * 1024;
}

export function spaceNameOf(setting: Setting): string {
  if (/^[a-z_][\w$]{0,127}$/i.test(setting.value)) return setting.value.toLowerCase();
  throw rejected(setting, "a name of letters, digits and underscores");
}
