// Describes elements, and brings the page in line with a description. Text is only ever text.

const SVG = "http://www.w3.org/2000/svg";
const USUAL_FONT_SIZE = 14;
const LIVE_PROPERTIES = ["value", "checked"];
const described = new WeakMap();
const keys = new WeakMap();

/** Beside attributes and `on…` handlers, `props` takes `key`, and `atFirst` for properties that
 * the user may then change. Children that are false or null are left out. */
export function el(tag, props, ...children) {
  return { tag, props: props ?? {}, children: children.flat(3) };
}

export function patch(parent, children) {
  const unused = new Map(Array.from(parent.childNodes, (node) => [keys.get(node), node]));
  const nodes = [];
  children.forEach((child, index) => {
    if (!child) return;
    const key = `${child.tag}:${child.props?.key ?? index}`;
    const node = unused.get(key) ?? create(parent, child);
    unused.delete(key);
    keys.set(node, key);
    update(node, child);
    nodes.push(node);
  });
  for (const node of unused.values()) node.remove();
  let next = parent.firstChild;
  for (const node of nodes) {
    if (node === next) next = next.nextSibling;
    else parent.insertBefore(node, next);
  }
}

/** An element whose content its owner manages. */
export function box(tag, className, ...children) {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...children);
  return node;
}

/** How much larger than usual things are drawn here, as on a projector. */
export function zoomOf(element) {
  return Number.parseFloat(getComputedStyle(element).fontSize) / USUAL_FONT_SIZE || 1;
}

function create(parent, child) {
  if (typeof child === "string") return document.createTextNode("");
  const isSvg = child.tag === "svg" || parent.namespaceURI === SVG;
  const node = isSvg ? document.createElementNS(SVG, child.tag) : document.createElement(child.tag);
  return Object.assign(node, child.props.atFirst);
}

function update(node, child) {
  const before = described.get(node);
  if (before === child) return;
  described.set(node, child);
  if (typeof child === "string") {
    node.data = child;
    return;
  }
  for (const name in { ...before?.props, ...child.props }) {
    const value = child.props[name];
    if (value === before?.props[name] || name === "key" || name === "atFirst") continue;
    if (name.startsWith("on")) node[name] = value;
    else if (LIVE_PROPERTIES.includes(name)) continue;
    else if (value === false || value === null || value === undefined) node.removeAttribute(name);
    else node.setAttribute(name, value === true ? "" : value);
  }
  patch(node, child.children);
  for (const name of LIVE_PROPERTIES) {
    if (name in child.props && node[name] !== child.props[name]) node[name] = child.props[name];
  }
}
