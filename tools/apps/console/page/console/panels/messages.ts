import { button, type Child, h, valueOf } from "../../shared/dom";
import { briefly } from "../../shared/words";
import type { Robot, Tree } from "../protocol";
import { fresh, redraw, state } from "../state";
import { heardOf, isPlotted, plottedMessages, plotViews, togglePlot } from "./plots";

let message = "WorldState";
const opened = new Set(["WorldState/pose"]);

export function watchedMessages(): string[] {
  return [...new Set([...plottedMessages(), ...(state.tab === "messages" ? [message] : [])])];
}

function branch(name: string, value: Tree, path: string[]): Child {
  if (typeof value === "number" || typeof value === "boolean") {
    const attributes = {
      class: "value",
      "aria-pressed": String(isPlotted(message, path)),
      "aria-label": `Plot ${path.join(".")}`,
    };
    return h(
      "li",
      { key: name },
      h("span", {}, name),
      button(
        typeof value === "number" ? briefly(value) : String(value),
        () => togglePlot(message, path),
        attributes,
      ),
    );
  }
  if (typeof value === "string" || value === null)
    return h("li", { key: name }, h("span", {}, name), h("span.text", {}, value ?? "not a number"));
  const id = [message, ...path].join("/");
  const isOpen = opened.has(id);
  const toggle = () => {
    if (!opened.delete(id)) opened.add(id);
    redraw();
  };
  const label = `${isOpen ? "▾" : "▸"} ${name}${Array.isArray(value) ? ` (${value.length})` : ""}`;
  return h(
    "li.fork",
    { key: name },
    button(label, toggle, { "aria-expanded": String(isOpen) }),
    isOpen && branches(value, path),
  );
}

function branches(tree: Tree, path: string[]): Child {
  return h(
    "ul",
    {},
    Object.entries(tree ?? {}).map(([name, value]: [string, Tree]) => branch(name, value, [...path, name])),
  );
}

export function messagesPanel(robot: Robot): Child {
  const heard = heardOf(robot, message);
  const choose = (event: Event) => {
    message = valueOf(event);
    redraw();
  };
  const names = [...(state.description?.messages ?? [])].sort();
  const isOld = heard?.value !== undefined && !fresh(heard);
  return [
    plotViews(),
    h(
      "div.group",
      {},
      h(
        "select",
        { "aria-label": "Message", value: message, on: { change: choose } },
        names.map((name) => h("option", {}, name)),
      ),
      h("span.quiet", {}, "Click a number to plot it."),
    ),
    heard?.failure ? h("p.quiet", {}, `${message}: ${heard.failure}.`) : null,
    isOld && h("p.bad", {}, `This is ${heard.age.toFixed(0)} s old.`),
    h("div.tree", { class: isOld ? "old" : "" }, heard?.value && branches(heard.value, [])),
  ];
}
