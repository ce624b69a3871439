// Views are plain trees, and `show` changes the page to match. Strings only ever become text.

type Handlers = { [Name in keyof HTMLElementEventMap]?: (event: HTMLElementEventMap[Name]) => void };
type Attributes = Record<string, string | number | boolean | Handlers | undefined> & { on?: Handlers };
export type Child = View | string | number | false | null | undefined | Child[];

export interface View {
  tag: string;
  attributes: Attributes;
  children: (View | string)[];
}

/** A child that is left out keeps its place, so that its siblings keep their elements. */
function flatten(child: Child): (View | string)[] {
  if (Array.isArray(child)) return child.flatMap(flatten);
  if (child === false || child === null || child === undefined) return [""];
  return [typeof child === "number" ? String(child) : child];
}

/** `selector` is a tag and its classes: "td.number". */
export function h(selector: string, attributes: Attributes = {}, ...children: Child[]): View {
  const [tag = "div", ...classes] = selector.split(".");
  if (typeof attributes.class === "string") classes.push(attributes.class);
  return {
    tag,
    attributes: { ...attributes, class: classes.join(" ") || undefined },
    children: flatten(children),
  };
}

const shown = new WeakMap<Node, View>();

function dispatch(event: Event): void {
  const handlers = shown.get(event.currentTarget as Node)?.attributes.on;
  (handlers as Record<string, (event: Event) => void> | undefined)?.[event.type]?.(event);
}

function update(element: HTMLElement, view: View): void {
  const before = shown.get(element);
  if (before === view) return;
  shown.set(element, view);
  show(element, view.children);
  for (const name of Object.keys({ ...before?.attributes, ...view.attributes })) {
    const value = view.attributes[name];
    if (typeof value === "object")
      for (const type of Object.keys(value)) element.addEventListener(type, dispatch);
    else if (value === before?.attributes[name]) continue;
    else if (name === "value" || name === "checked") Object.assign(element, { [name]: value ?? "" });
    else if (name === "style") element.style.cssText = String(value ?? "");
    else if (value === undefined || value === false) element.removeAttribute(name);
    else element.setAttribute(name, value === true ? "" : String(value));
  }
}

export function show(parent: Element, children: Child): void {
  const wanted = flatten(children);
  wanted.forEach((view, index) => {
    const old = parent.childNodes[index];
    let node: Node | undefined = old;
    if (typeof view === "string") {
      if (!(node instanceof Text)) node = new Text(view);
      else if (node.data !== view) node.data = view;
    } else {
      const before = old && shown.get(old);
      if (!node || before?.tag !== view.tag || before.attributes.key !== view.attributes.key) {
        const isDrawing = view.tag === "svg" || parent instanceof SVGElement;
        node = isDrawing
          ? document.createElementNS("http://www.w3.org/2000/svg", view.tag)
          : document.createElement(view.tag);
      }
      update(node as HTMLElement, view);
    }
    if (!old) parent.append(node);
    else if (node !== old) old.replaceWith(node);
  });
  while (parent.childNodes.length > wanted.length) parent.lastChild?.remove();
}

export function button(label: string, click: () => void, attributes: Attributes = {}): View {
  return h("button", { type: "button", ...attributes, on: { click } }, label);
}

/** A row of buttons of which one is pressed. */
export function choice<Value>(
  name: string,
  options: [Value, string][],
  chosen: Value,
  choose: (value: Value) => void,
): View {
  return h(
    "div.choice",
    { role: "group", "aria-label": name },
    options.map(([value, label]) =>
      button(label, () => choose(value), { "aria-pressed": String(value === chosen) }),
    ),
  );
}

export function valueOf(event: Event): string {
  return (event.target as HTMLInputElement).value;
}

/** Where the pointer is in the coordinates of the drawing that handles the event. */
export function pointIn(event: PointerEvent): { x: number; y: number } {
  const toScreen = (event.currentTarget as SVGSVGElement).getScreenCTM();
  return new DOMPoint(event.clientX, event.clientY).matrixTransform(toScreen?.inverse());
}
