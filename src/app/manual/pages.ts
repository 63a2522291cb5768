/** The pages of docs/, as the site shows them. A page's address is its path, then perhaps a heading: #atlas.md#the-data. */

const inDocs = (found: Record<string, string>): Map<string, string> =>
  new Map(Object.entries(found).map(([path, value]) => [path.replace("/docs/", ""), value]));

export const PAGES = inDocs(
  import.meta.glob<string>("/docs/**/*.md", { query: "?raw", import: "default", eager: true }),
);
export const FILES = inDocs(
  import.meta.glob<string>("/docs/**/*.{png,jpg,json}", { query: "?url", import: "default", eager: true }),
);
export const CONTENTS = "README.md";

/** As GitHub names a heading's anchor, so that the same links work there. */
export const anchorOf = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} -]/gu, "")
    .replaceAll(" ", "-");

export function addressOf(link: string, fromPage: string): string {
  const { pathname, hash } = new URL(link, `file:///${fromPage}`);
  return pathname.slice(1) + hash;
}

export interface Match {
  readonly address: string;
  readonly title: string;
  readonly excerpt: string;
}

const MOST_MATCHES = 30;
const EXCERPT = 160;

const plain = (text: string): string =>
  text
    .replace(/\$\$[^$]*\$\$|!\[.*|\]\([^)]*\)|[`*|[#]|-{3,}/g, "")
    .replace(/\s+/g, " ")
    .trim();

/** The sections that hold every word, those with a word in their heading first. */
export function search(query: string): Match[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const found = [...PAGES].flatMap(([page, text]) =>
    text.split(/^(?=#{1,3} )/m).flatMap((section, i) => {
      const [heading, pageTitle] = [section, text].map((it) => plain(it.split("\n")[0]));
      const title = i ? `${pageTitle}: ${heading}` : heading;
      const body = plain(section.slice(section.indexOf("\n")));
      if (!words.every((word) => `${title} ${body}`.toLowerCase().includes(word))) return [];
      const from = Math.max(0, body.toLowerCase().indexOf(words[0]) - EXCERPT / 4);
      const excerpt = `${from ? "…" : ""}${body.slice(from, from + EXCERPT)}…`;
      const rank = words.filter((word) => heading.toLowerCase().includes(word)).length;
      return [{ address: `${page}#${anchorOf(heading)}`, title, excerpt, rank }];
    }),
  );
  return found.sort((a, b) => b.rank - a.rank).slice(0, MOST_MATCHES);
}
