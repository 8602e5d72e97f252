// Builds pages from elements and text nodes only, so that a name from the plant can never become markup.

const SVG_TAGS = new Set(["svg", "path", "rect", "circle", "line"]);

/** h("td.number", {title: "…"}, children). The attribute `paint` is a function that draws into the element. */
export function h(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = SVG_TAGS.has(tag)
    ? document.createElementNS("http://www.w3.org/2000/svg", tag)
    : document.createElement(tag);
  element.classList.add(...classes.filter(Boolean));
  for (const child of children.flat(Infinity)) {
    if (child?.constructor === Object) {
      const { paint, ...attributes } = child;
      element.paint = paint;
      Object.entries(attributes).forEach(([name, value]) => value != null && element.setAttribute(name, value));
    } else if (child != null && child !== false) {
      element.append(child);
    }
  }
  return element;
}

/** Changes only what differs, so that focus, selections and charts survive each second's update. */
export function show(parent, ...children) {
  patchChildren(parent, h("div", children));
  parent.querySelectorAll(".painted").forEach((element) => element.paint(element));
}

function patchChildren(old, wanted) {
  const children = [...wanted.childNodes];
  children.forEach((child, index) => {
    const present = old.childNodes[index];
    if (present) {
      patch(present, child);
    } else {
      old.append(child);
    }
  });
  while (old.childNodes.length > children.length) {
    old.lastChild.remove();
  }
}

function patch(old, wanted) {
  if (old.nodeName !== wanted.nodeName || old.dataset?.key !== wanted.dataset?.key) {
    old.replaceWith(wanted);
  } else if (old.nodeType === Node.TEXT_NODE) {
    if (old.data !== wanted.data) old.data = wanted.data;
  } else if (wanted.paint) {
    old.paint = wanted.paint;
  } else {
    for (const name of new Set([...old.getAttributeNames(), ...wanted.getAttributeNames()])) {
      const value = wanted.getAttribute(name);
      if (value === null) old.removeAttribute(name);
      else if (value !== old.getAttribute(name)) old.setAttribute(name, value);
    }
    patchChildren(old, wanted);
  }
}

export const link = (page, parameters = {}) => `#/${page}?${new URLSearchParams(parameters)}`;

/** Headings that end in "#" stand over numbers. */
export function table(headings, rows, whenEmpty) {
  if (rows.length === 0) return h("p.empty", whenEmpty);
  const head = headings.map((text) => (text.endsWith("#") ? h("th.number", text.slice(0, -1)) : h("th", text)));
  return h("div.scroll", h("table", h("thead", h("tr", head)), h("tbody", rows)));
}

export const panel = (title, aside, ...content) =>
  h("section.panel", h("div.title", h("h2", title), aside), content);
