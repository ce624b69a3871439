import { type Child, h } from "../shared/dom";
import { percent } from "../shared/words";
import { actionOf, batteryOf, roleOf, troublesOf } from "./robots";
import { change, state } from "./state";

export function cards(): Child {
  return h(
    "nav.cards",
    { "aria-label": "Robots" },
    state.frame?.robots.map((robot) => {
      const troubles = troublesOf(robot);
      return h(
        "button.card",
        {
          type: "button",
          class: troubles.length > 0 ? "troubled" : "",
          "aria-label": `Robot ${robot.number}`,
          "aria-pressed": String(robot.number === state.robot),
          title: troubles.join(", "),
          on: { click: () => change({ robot: robot.number }) },
        },
        h("span.badge", {}, robot.number),
        h("span.task", {}, h("b", {}, roleOf(robot)), " ", actionOf(robot)),
        troubles.length > 0
          ? h("span.bad", {}, `✕ ${troubles.join(", ")}`)
          : h("span.figures", {}, `${batteryOf(robot)} · loss ${percent(robot.link?.team_loss)}`),
      );
    }),
  );
}
