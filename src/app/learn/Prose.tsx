import { memo, type ReactNode } from "react";
import Markdown, { type Components } from "react-markdown";
import remarkMath from "remark-math";
import { Code } from "../manual/Code.tsx";

/** No links, images or HTML: a lesson's text can neither run nor load anything. */
const ELEMENTS = ["p", "em", "strong", "ul", "ol", "li", "blockquote", "code", "pre", "br", "hr", "h1", "h2", "h3"];

const Heading: Components["h1"] = ({ children }) => <h3>{children}</h3>;

const COMPONENTS: Components = {
  h1: Heading,
  h2: Heading,
  pre: ({ children }) => <div className="block">{children}</div>,
  code: Code,
};

const INLINE: Components = { ...COMPONENTS, p: ({ children }) => children };

/** One line of it, inside other text. */
export const Phrase = ({ text }: { text: string }): ReactNode => (
  <Markdown
    remarkPlugins={[remarkMath]}
    allowedElements={["p", "em", "strong", "code"]}
    unwrapDisallowed
    components={INLINE}
  >
    {text}
  </Markdown>
);

/** Markdown with maths. An equation alone on its line between double dollars is displayed. */
export const Prose = memo(
  ({ text }: { text: string }): ReactNode => (
    <div className="prose">
      <Markdown remarkPlugins={[remarkMath]} allowedElements={ELEMENTS} unwrapDisallowed components={COMPONENTS}>
        {text.replace(/^\$\$(.+)\$\$$/gm, (_, equation) => `$$\n${equation}\n$$`)}
      </Markdown>
    </div>
  ),
);
