// What the pages are built from. Strangers' text arrives here, so everything goes in as text nodes, never as HTML.

const BAND = 0.01;

export const $ = (selector) => document.querySelector(selector);
export const count = (n, digits = 0) => n.toLocaleString("en-US", { maximumFractionDigits: digits });
export const price = (n) => n.toLocaleString("en-US", { maximumSignificantDigits: 6 });
export const peg = (units) => `${count(units / 1e8, 2)} PEG`;
export const percent = (share, digits) => `${(share * 100).toFixed(digits)}%`;
export const maybe = (value, format) => (value === undefined || value === null ? "–" : format(value));

export function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

export const wrapping = (...children) => element("td", "wraps", ...children);

export const deviation = (share) => element("span", Math.abs(share) > BAND ? "bad" : "good", `${share > 0 ? "+" : ""}${percent(share, 2)}`);

/** To one of the explorer's pages. */
export function link(kind, id, text = id, className = "") {
  const anchor = element("a", className, text);
  anchor.href = `#/${kind}/${encodeURIComponent(`${id}`.toWellFormed())}`;
  return anchor;
}

/** Leaves the box alone when nothing has changed, so that a selection or a click survives. */
export function fill(box, ...children) {
  const same = box.childNodes.length === children.length && children.every((child, i) => child.isEqualNode(box.childNodes[i]));
  if (!same) box.replaceChildren(...children);
}

export const figures = (pairs) =>
  pairs.map(([name, value]) => element("div", "", element("dt", "", name), element("dd", "", value)));

export function table(headings, rows, whenEmpty) {
  const cell = (content, column) => {
    const td = content instanceof HTMLTableCellElement ? content : element("td", "", content);
    td.dataset.label = headings[column];
    return td;
  };
  return rows.length
    ? element("table", "",
        element("tr", "", ...headings.map((heading) => element("th", "", heading))),
        ...rows.map((row) => element("tr", "", ...row.map(cell))))
    : element("p", "muted", whenEmpty);
}

export const colour = (name) => () => getComputedStyle(document.body).getPropertyValue(name);

export const axis = { stroke: colour("--muted"), grid: { stroke: colour("--line"), width: 1 }, ticks: { show: false } };

/** Without a login that the page's own address may carry, which fetch refuses. */
export const load = (path) => fetch(new URL(path, location.origin + location.pathname), { signal: AbortSignal.timeout(10000) });
