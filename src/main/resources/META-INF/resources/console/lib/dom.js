/**
 * Makes an element. A child that is a string is always text. An attribute that is false or absent is left out, and one
 * that is a function is a listener, such as `onclick`.
 *
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number | boolean | null | undefined | ((event: Event) => unknown)>} [attributes]
 * @param {Child[]} children
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice("on".length), value);
    else if (value != null && value !== false) element.setAttribute(name, value === true ? "" : String(value));
  }
  fill(element, children);
  return element;
}

/**
 * Replaces an element's children. If one of them had the keyboard's focus, it passes to the new control of that name.
 * @param {Element} element @param {Child[]} children
 */
export function fill(element, ...children) {
  const focused = element.contains(document.activeElement) ? document.activeElement : null;
  element.replaceChildren(...nodes(children));
  if (!focused) return;
  const name = (/** @type {Element} */ control) => control.ariaLabel ?? control.textContent;
  const heir = [...element.querySelectorAll(focused.localName)].find((control) => name(control) === name(focused));
  if (heir instanceof HTMLElement) heir.focus({ preventScroll: true });
}

/**
 * Replaces an element's children only if they would look different, so that a refresh keeps the focus and selection.
 * @param {Element} element @param {Child[]} children
 */
export function refresh(element, ...children) {
  const fresh = [...h("div", {}, children).childNodes];
  const same =
    fresh.length === element.childNodes.length && fresh.every((node, at) => node.isEqualNode(element.childNodes[at]));
  if (!same) fill(element, fresh);
}

/** @param {Child} child @returns {(Node | string)[]} */
function nodes(child) {
  if (Array.isArray(child)) return child.flatMap(nodes);
  if (child == null || child === false || child === "") return [];
  return [child instanceof Node ? child : String(child)];
}

/** @param {Child[]} children */
export const row = (...children) => h("div", { class: "row" }, children);

/** @param {Child[]} children */
export const stack = (...children) => h("div", { class: "stack" }, children);

/** @param {Child[]} children */
export const note = (...children) => h("p", { class: "note" }, children);
