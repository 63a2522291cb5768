import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { packLink } from "../../src/formats/link.ts";
import { answersCsv, handInsIn, rowsOf } from "../../src/lessons/answers.ts";

const stored = JSON.parse(readFileSync("test/promises/answers-1.json", "utf8"));
const by = (student) => ({ ...stored, student });

test("a mail with several links, one of them wrapped, gives each student's answers", () => {
  const [first, second] = ["One", "Two"].map((name) => packLink("answers", by(name), "https://example.org/"));
  for (const width of [60, 72, 76, second.length - 3]) {
    const wrapped = second.match(new RegExp(`.{1,${width}}`, "g")).join("\r\n");
    expect(handInsIn(`Here: ${first}.\r\nAnd:\r\n${wrapped}\r\nThanks\r\n`)).toEqual([by("One"), by("Two")]);
  }
});

test("a file saved again by Windows is read", () => {
  expect(handInsIn(`\ufeff${JSON.stringify(stored, null, 2).replaceAll("\n", "\r\n")}`)).toEqual([stored]);
});

test.each([
  ["notes", /neither answers nor a link/],
  ['{"answers": 1, "stud', /cut off/],
  ['{"lesson": 2}', /holds no answers/],
  ['{"answers": 2}', /newer Sonocline/],
  ['{"answers": 1, "student": "One", "lessons": [{"title": "T"}]}', /not valid at lessons\[0\].steps/],
  [packLink("answers", stored, "").slice(0, -40), /cut off/],
])("what is no set of answers is refused with its cause (%#)", (text, cause) => {
  expect(() => handInsIn(text)).toThrow(cause);
});

test("in the table's CSV, text stays text and numbers stay numbers", () => {
  const [row] = rowsOf(by("@name"), "-file");
  const texts = ["=1+1", "=1+1\nsecond line", "+2, I think", 'a "quote", and a comma'];
  const rows = [...texts, -10].map((given) => ({ ...row, given }));
  const { data } = Papa.parse(answersCsv(rows, "").trim(), { header: true });
  expect(data.map((it) => it.last_answer)).toEqual(["'=1+1", "'=1+1\nsecond line", "'+2, I think", texts[3], "-10"]);
  expect(data[0]).toMatchObject({ student: "'@name", file: "'-file" });
});

test("each answer has its result", () => {
  const { data } = Papa.parse(answersCsv(rowsOf(stored, "file"), "").trim(), { header: true });
  expect(data.map(({ result }) => result)).toEqual(["wrong", "right", "to read", "shown"]);
});
