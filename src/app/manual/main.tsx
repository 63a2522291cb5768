import {
  Children,
  createElement,
  isValidElement,
  type ReactNode,
  useEffect,
  useState,
  useSyncExternalStore,
} from "react";
import { createRoot } from "react-dom/client";
import Markdown, { type Components } from "react-markdown";
import remarkGfm from "remark-gfm";
import remarkMath from "remark-math";
import { Code } from "./Code.tsx";
import "./manual.css";
import { addressOf, anchorOf, CONTENTS, FILES, PAGES, search } from "./pages.ts";

const textOf = (node: ReactNode): string =>
  Children.toArray(node)
    .map((child) => (isValidElement<{ children?: ReactNode }>(child) ? textOf(child.props.children) : String(child)))
    .join("");

const heading =
  (tag: string) =>
  ({ children }: { children?: ReactNode }): ReactNode =>
    createElement(tag, { id: anchorOf(textOf(children)) }, children);

const componentsOn = (page: string): Components => ({
  h1: heading("h1"),
  h2: heading("h2"),
  h3: heading("h3"),
  code: Code,
  a({ href = "", children }) {
    const address = addressOf(href, page);
    return <a href={/^https?:/.test(href) ? href : (FILES.get(address) ?? `#${address}`)}>{children}</a>;
  },
  img: ({ src = "", alt }) => <img src={FILES.get(addressOf(String(src), page))} alt={alt} />,
  // These scroll sideways, so the keyboard must reach them.
  pre: ({ children }) => createElement("pre", { tabIndex: 0 }, children),
  table: ({ children }) => createElement("table", { tabIndex: 0 }, children),
});

function onHashChange(listener: () => void): () => void {
  window.addEventListener("hashchange", listener);
  return () => window.removeEventListener("hashchange", listener);
}

function Matches({ query, onChosen }: { query: string; onChosen: () => void }): ReactNode {
  const matches = search(query);
  return (
    <>
      <h1>{matches.length ? "Found" : "Nothing found"}</h1>
      {matches.map(({ address, title, excerpt }) => (
        <p key={address}>
          <a href={`#${address}`} onClick={onChosen}>
            {title}
          </a>
          <br />
          {excerpt}
        </p>
      ))}
    </>
  );
}

function Manual(): ReactNode {
  const [, wanted = "", anchor] = useSyncExternalStore(onHashChange, () => window.location.hash).split("#");
  const [query, setQuery] = useState("");
  const page = PAGES.has(wanted) ? wanted : CONTENTS;
  const isSearching = query.trim() !== "";
  useEffect(() => {
    const target = page && anchor && !isSearching ? document.getElementById(anchor) : undefined;
    (target ?? document.body).scrollIntoView();
  }, [page, anchor, isSearching]);
  return (
    <>
      <header>
        <a href="./">Sonocline</a>
        <a href={`#${CONTENTS}`} onClick={() => setQuery("")}>
          Contents
        </a>
        <input
          type="search"
          aria-label="Search the manual"
          placeholder="Search"
          value={query}
          onChange={({ target }) => setQuery(target.value)}
        />
      </header>
      <main>
        {isSearching ? (
          <Matches query={query} onChosen={() => setQuery("")} />
        ) : (
          <Markdown remarkPlugins={[remarkGfm, remarkMath]} components={componentsOn(page)}>
            {PAGES.get(page)}
          </Markdown>
        )}
      </main>
    </>
  );
}

createRoot(document.getElementById("root") as HTMLElement).render(<Manual />);
