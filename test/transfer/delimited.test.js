import fc from "fast-check";
import iconv from "iconv-lite";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { fieldRows } from "../../runtime/transfer/fields.ts";
import { rowPrinter } from "../../runtime/transfer/write.ts";
import { LVARCHAR } from "../../stdlib/types/type.ts";
import { thrown } from "./scratch.js";

const PIPES = { delimiter: "|", rowEnd: "\n", escapes: true };

function read(content, count, { chunk = 4096, warnings = [], decoder } = {}) {
  const whole = Buffer.from(content);
  const bytes = Array.from({ length: Math.ceil(whole.length / chunk) }, (_, at) =>
    whole.subarray(at * chunk, (at + 1) * chunk),
  );
  const reports = {
    warn: (message) => warnings.push(message),
    reject(error) {
      throw error;
    },
  };
  return Array.from(fieldRows({ name: "t.unl", bytes, decoder }, PIPES, count, reports), ({ fields }) => fields);
}

const CLEAN = "1|Crème €5||\n2|two\\\nlines \\| \\\\|\\ |\n3||x|\n";
const FIELDS = [
  ["1", "Crème €5", null],
  ["2", "two\nlines | \\", ""],
  ["3", null, "x"],
];

for (const [form, content] of Object.entries({
  "UTF-8": CLEAN,
  "UTF-8 with a mark": `\ufeff${CLEAN}`,
  "UTF-16LE": iconv.encode(CLEAN, "utf16le"),
  "UTF-16BE": iconv.encode(CLEAN, "utf16be"),
  "UTF-16LE with a mark": iconv.encode(CLEAN, "utf16le", { addBOM: true }),
  "UTF-16BE with a mark": iconv.encode(CLEAN, "utf16be", { addBOM: true }),
  cp1252: iconv.encode(CLEAN, "cp1252"),
  CRLF: CLEAN.replaceAll("\n", "\r\n"),
  CR: CLEAN.replaceAll("\n", "\r"),
  "no last line end": CLEAN.trimEnd(),
  "no last delimiters": CLEAN.replaceAll("|\n", "\n"),
  "blanks after the rows": `${CLEAN.replaceAll("|\n", "| \t\n")}\n \n`,
  "Ctrl-Z": `${CLEAN}\x1a`,
})) {
  test(`a file reads the same with ${form}, however it is cut into chunks`, () => {
    for (const chunk of [1, 3, 4096]) assert.equal(read(content, 3, { chunk }), FIELDS);
  });
}

test("any text survives being written and read", () => {
  const character = fc.constantFrom(...'a|\\\n\r \té€😀\x1a,"');
  const field = fc.option(fc.string({ unit: character, maxLength: 6 }));
  const rows = fc.array(fc.tuple(field, field), { maxLength: 80 });
  const print = rowPrinter([{ type: LVARCHAR() }, { type: LVARCHAR() }], PIPES, {});
  fc.assert(
    fc.property(rows, fc.integer({ min: 1, max: 40 }), (written, chunk) => {
      assert.equal(read(written.map(print).join(""), 2, { chunk }), written);
    }),
    { seed: 7, numRuns: 300, size: "max" },
  );
});

test("a first cp1252 byte counts however late it comes", () => {
  const rows = read(iconv.encode(`${"plain|\n".repeat(50_000)}“café”|\n`, "cp1252"), 1);
  assert.equal([rows.length, rows.at(-1)], [50_001, ["“café”"]]);
});

test("a cp1252 byte in a UTF-8 file is refused at its line", () => {
  const error = thrown(() =>
    read(Buffer.concat([Buffer.from(`é|\n${"a|\n".repeat(5000)}`), Buffer.from("é|\n", "latin1")]), 1),
  );
  assert.equal([error.sqlcode, error.place.line], [-847, 5002]);
  assert.match(error.hint, "--encoding");
});

test("a file that is read as cp1252 but looks like something else gets a warning", () => {
  const warningsOf = (second) => {
    const warnings = [];
    read(Buffer.concat([Buffer.from("café|\n", "latin1"), second]), 1, { warnings });
    return warnings.map((warning) => warning.split(":")[0]);
  };
  for (const [text, encoding] of [
    ["Müller", "utf8"],
    ["Müller", "cp850"],
    ["Москва", "cp1251"],
    ["北京市", "gbk"],
  ]) {
    assert.equal(warningsOf(iconv.encode(`${text}|\n${text}|\n`, encoding)), ["t.unl, line 2"]);
  }
  assert.equal(warningsOf(iconv.encode("SÃO PAULO, Größe, “ação”, ······|\n", "cp1252")), []);
});

test("a named encoding is used, and a byte that it lacks is refused", () => {
  assert.equal(read(iconv.encode("Año|\n", "cp850"), 1, { decoder: () => iconv.getDecoder("cp850") }), [["Año"]]);
  const error = thrown(() => read(Buffer.from("a|\né|\n", "latin1"), 1, { decoder: () => iconv.getDecoder("utf8") }));
  assert.is(error.place.line, 2);
});

test("a short row is not taken for one that ends in NULL", () => {
  for (const [content, line] of [
    ["1|a|x|\n2|b|\n", 2],
    ["1|a|\n2|b|x|\n", 1],
    ["1|a|\n2|b|\n", 1],
    ["1|a\\\nb|x|\n\n2|b|x|\n", 3],
    ["1|a|x|y|\n", 1],
  ]) {
    const error = thrown(() => read(content, 3));
    assert.equal([error.sqlcode, error.place.line], [-846, line]);
  }
});

test("another delimiter is named in the hint", () => {
  assert.match(thrown(() => read("1;a;x\n", 3)).hint, '";"');
});

test("signs of a file cut short are reported", () => {
  const warnings = [];
  assert.equal(read("1|250|\n2|2", 2, { warnings }).at(-1), ["2", "2"]);
  assert.match(warnings[0], "line 2");
  assert.is(thrown(() => read("1|a|\n2|b\\\n", 2)).place.line, 2);
});

test("a compressed file is named as such", () => {
  assert.match(thrown(() => read([0x1f, 0x8b, 8, 0], 2)).message, "compressed");
});

test.run();
