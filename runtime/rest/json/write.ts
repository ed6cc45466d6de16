import { bson } from "../../../stdlib/bson/document.ts";
import { isoText, type Node, Numeral } from "./nodes.ts";

/** Strict JSON, with every digit of every number. What JSON has no form for is tagged as MongoDB tags it. */
export function writeJson(node: Node): string {
  if (typeof node === "string") return JSON.stringify(node);
  if (typeof node !== "object" || node === null) return String(node);
  if (node instanceof Map) {
    let text = "";
    for (const [name, value] of node) text += `${text && ","}${JSON.stringify(name)}:${writeJson(value)}`;
    return `{${text}}`;
  }
  if (Array.isArray(node)) return `[${node.map(writeJson).join(",")}]`;
  if (node instanceof Numeral) return node.text;
  if (node instanceof Date) return `{"$date":"${isoText(node)}"}`;
  return bson().EJSON.stringify(node);
}

/** For replies, whose names are the listener's own. */
export const writeFields = (fields: Readonly<Record<string, Node>>): string =>
  writeJson(new Map(Object.entries(fields)));
