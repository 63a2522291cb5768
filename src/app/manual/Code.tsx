import "katex/dist/katex.min.css";
import katex from "katex";
import type { ReactNode } from "react";

function Maths({ source, displayMode }: { source: string; displayMode: boolean }): ReactNode {
  const render = (element: HTMLElement | null): void => {
    if (element)
      katex.render(source, element, {
        displayMode,
        throwOnError: false,
        trust: false,
        strict: "ignore",
        maxSize: 10,
        maxExpand: 200,
      });
  };
  return <span ref={render} />;
}

/** Markdown's code, among which remark-math puts the formulae. */
export const Code = ({ className = "", children }: { className?: string; children?: ReactNode }): ReactNode =>
  className.includes("language-math") ? (
    <Maths source={String(children)} displayMode={!className.includes("math-inline")} />
  ) : (
    <code>{children}</code>
  );
