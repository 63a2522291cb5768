/** Runs in the page, so it uses nothing from outside itself. */
function findClipped() {
  const SLACK_PX = 2;
  // Rows of tabs and wide tables are made to scroll sideways, and what lies on the field moves out of sight with a zoom.
  const MAY_LEAVE =
    '[role="tablist"], .scrolls, table[tabindex], pre, .katex, .hoverlayer, .field-paint, option, textarea';
  const faults = new Set();
  const root = document.querySelector('[role="dialog"][aria-modal]') ?? document.body;
  // Chromium calls the text of an undisplayed SVG group visible, and the stage hides its axes' titles so.
  const seen = (element) =>
    element.checkVisibility({ visibilityProperty: true, opacityProperty: true }) && !element.closest(".view .g-xtitle");
  const words = (node) => `"${node.textContent.trim().slice(0, 40)}"`;

  function isCut(box, element) {
    let scrollsDown = false;
    for (let around = element; around !== document.body; around = around.parentElement) {
      const { overflowX, overflowY, position, display } = getComputedStyle(around);
      const edge = around.getBoundingClientRect();
      if (overflowX !== "visible" && !["inline", "contents"].includes(display)) {
        if (edge.width <= 1) return false; // for screen readers only
        const scrollbarPx = around.offsetWidth - around.clientWidth || 0;
        if (box.left < edge.left - SLACK_PX || box.right > edge.right - scrollbarPx + SLACK_PX) return true;
        // Findings must be read without scrolling.
        scrollsDown ||= overflowY === "auto" && !around.matches(".notices");
        if (!scrollsDown && (box.top < edge.top - 2 * SLACK_PX || box.bottom > edge.bottom + 2 * SLACK_PX)) return true;
      }
      if (position === "fixed") break;
    }
    return box.left < -SLACK_PX || box.right > innerWidth + SLACK_PX;
  }

  if (document.documentElement.scrollWidth > innerWidth) faults.add("the page scrolls sideways");
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  const range = document.createRange();
  while (walker.nextNode()) {
    const text = walker.currentNode;
    const element = text.parentElement;
    if (!text.data.trim() || element.closest(`${MAY_LEAVE}, #js-plotly-tester`) || !seen(element)) continue;
    range.selectNodeContents(text);
    if ([...range.getClientRects()].some((box) => isCut(box, element))) faults.add(`cut off: ${words(text)}`);
  }

  const ruler = new OffscreenCanvas(1, 1).getContext("2d");
  for (const field of root.querySelectorAll('input[type="text"], input:not([type]), select')) {
    const { font, paddingLeft, paddingRight } = getComputedStyle(field);
    const shown = field.selectedOptions?.[0]?.text ?? (field.value || field.placeholder);
    const isNumber = field.matches("input") && Number.isFinite(Number(field.value));
    if (!seen(field) || !(isNumber || field.matches("select"))) continue; // free text may be of any length
    ruler.font = font;
    const roomPx = field.clientWidth - Number.parseFloat(paddingLeft) - Number.parseFloat(paddingRight);
    if (ruler.measureText(shown).width > roomPx + SLACK_PX) faults.add(`too long for its field: "${shown}"`);
  }

  for (const plot of root.querySelectorAll(".plot")) {
    const labels = [...plot.querySelectorAll("text")]
      .filter((label) => label.textContent.trim() && !label.closest(".hoverlayer") && seen(label))
      .map((label) => ({ label, box: label.getBoundingClientRect() }));
    for (const [i, { label, box }] of labels.entries()) {
      for (const other of labels.slice(0, i)) {
        const acrossPx = Math.min(box.right, other.box.right) - Math.max(box.left, other.box.left);
        const downPx = Math.min(box.bottom, other.box.bottom) - Math.max(box.top, other.box.top);
        if (Math.min(acrossPx, downPx) > 2 * SLACK_PX) faults.add(`${words(label)} lies on ${words(other.label)}`);
      }
    }
  }
  return [...faults];
}

/** Text that is cut off, too long for its field or on other text in a plot, and a page that scrolls sideways. */
export const clipped = (page) => page.evaluate(findClipped);
