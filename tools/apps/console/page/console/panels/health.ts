import { button, type Child, h } from "../../shared/dom";
import { inWords, offset, percent } from "../../shared/words";
import { command } from "../link";
import type { Robot, RobotStatus } from "../protocol";
import { batteryOf, troublesOf } from "../robots";
import { fresh, isLive, mayControl, state } from "../state";

function moduleRow(
  robot: Robot,
  { name, state: health, restarts, last_failure }: RobotStatus["modules"][number],
): Child {
  const restart = () =>
    void command(
      "restart",
      { module: name },
      `Robot ${robot.number}: ${name} runs again`,
      `Robot ${robot.number}: ${name} did not restart`,
    );
  const [style, sign] =
    health === "running" ? ["good", "✓"] : health === "stopped" ? ["quiet", "–"] : ["bad", "✕"];
  return h(
    "tr",
    { "data-module": name },
    h("th", { scope: "row" }, name, last_failure && h("small", {}, last_failure)),
    h("td", { class: style }, `${sign} ${inWords(health)}`),
    h("td.number", {}, restarts),
    isLive() &&
      h(
        "td.number",
        {},
        button("Restart", restart, { "aria-label": `Restart ${name}`, disabled: !mayControl() }),
      ),
  );
}

export function healthPanel(robot: Robot): Child {
  const status = robot.messages.RobotStatus;
  const world = fresh(robot.messages.WorldState);
  const { pose, pose_spread: spread } = world ?? {};
  const figure = (name: string, value: string, title: string) =>
    h("div", { title }, h("dt", {}, name), h("dd", {}, value));
  return [
    h(
      "div",
      {},
      troublesOf(robot).map((trouble) => h("p.bad", {}, `✕ ${trouble}`)),
    ),
    h(
      "dl.figures",
      {},
      figure("Battery", batteryOf(robot), "As the motor board reports it"),
      figure(
        "Link loss",
        percent(robot.link?.team_loss),
        "Share of its team-mates' reports that it missed in the last ten seconds",
      ),
      figure(
        "Clock offset",
        offset(robot.link?.clock_offset),
        isLive() ? "Its clock less the console's" : "Its clock less the first robot's",
      ),
      figure("Position", pose ? `${pose.x.toFixed(1)}, ${pose.y.toFixed(1)}` : "–", "x and y in metres"),
      figure(
        "Uncertainty",
        spread ? `${Math.sqrt(spread.xx + spread.yy).toFixed(2)} m` : "–",
        "Root of the summed x and y variances",
      ),
      robot.link?.console_loss !== undefined
        ? figure(
            "Loss to console",
            percent(robot.link.console_loss),
            "Share of the console's questions that had to be repeated",
          )
        : figure(
            "Heading",
            pose ? `${((180 * pose.heading) / Math.PI).toFixed(0)}°` : "–",
            "Counter-clockwise from the opponent's goal",
          ),
    ),
    h(
      "table.modules",
      { class: fresh(status, 2) ? "" : "old" },
      h(
        "thead",
        {},
        h(
          "tr",
          {},
          h("th", {}, "Module"),
          h("th", {}, "Health"),
          h("th.number", {}, "Restarts"),
          isLive() && h("td"),
        ),
      ),
      h(
        "tbody",
        {},
        status?.value?.modules.map((module) => moduleRow(robot, module)),
      ),
    ),
    isLive() &&
      status?.value &&
      h("p.quiet", {}, status.value.recording ? "Recording a log." : "Not recording."),
    state.description?.faults?.map((fault) => h("p.bad", {}, fault)),
  ];
}
