import { button, type Child, choice, h } from "../../shared/dom";
import { Pitch } from "../../shared/pitch";
import type { Frame, Robot } from "../protocol";
import { partnerOf } from "../robots";
import { change, chosenRobot, fresh, isLive, isSimulated, type Layer, mayControl, state } from "../state";
import { merged } from "./beliefs";
import * as draw from "./figures";
import { heatImage, heatKey } from "./heat";
import { labels } from "./labels";
import { dragMark, pointerHandlers } from "./pointer";

function intentions(pitch: Pitch, robot: Robot): Child {
  const world = fresh(robot.messages.WorldState);
  if (!world?.pose) return null;
  const partner = world.teammates.find((mate) => mate.robot === partnerOf(robot))?.pose;
  return [draw.route(pitch, robot, world.pose), partner && draw.pass(pitch, world.pose, partner)];
}

function scene(pitch: Pitch, frame: Frame): Child {
  const alone = state.showsOneRobot;
  const robots = frame.robots.filter((robot) => !alone || robot.number === state.robot);
  const worlds = robots
    .flatMap((robot) => fresh(robot.messages.WorldState) ?? [])
    .filter((world) => alone || world.localised);
  const { ball, opponents } = merged(worlds, alone ? 0 : 2 * pitch.field.robot_radius);
  return [
    h("rect.grass", pitch.area),
    heatImage(pitch),
    pitch.markings(),
    state.showsTruth && frame.truth && draw.truth(pitch, frame.truth),
    !alone && frame.rivals && draw.truth(pitch, frame.rivals),
    h(
      "g",
      {},
      robots.map(
        (robot) =>
          (robot.rerun || robot.number === state.robot) && draw.trail(pitch, robot.trail, "recorded"),
      ),
    ),
    h(
      "g",
      {},
      robots.map((robot) => intentions(pitch, robot)),
    ),
    h(
      "g",
      {},
      opponents.map((track) => draw.opponent(pitch, track)),
    ),
    h(
      "g",
      {},
      alone && worlds[0]?.teammates.map(({ robot, pose }) => pose && draw.teammate(pitch, robot, pose)),
    ),
    h(
      "g",
      {},
      robots.map((robot) => draw.ownRobot(pitch, robot)),
    ),
    h(
      "g",
      {},
      robots.map((robot) => draw.trail(pitch, robot.rerun, "rerun")),
    ),
    labels(pitch, robots, [
      ...worlds.flatMap(({ pose }) => pose ?? []),
      ...[...opponents, ball].flatMap((track) => track?.position ?? []),
    ]),
    ball && draw.ball(pitch, ball),
    dragMark(pitch),
  ];
}

function toolbar(): Child {
  const { setsPose, showsTruth, isZoomed, robot } = state;
  const layers: [Layer, string][] = [
    ["", "No heat"],
    ["role", "Role"],
    ["positioning", "Positioning"],
  ];
  return h(
    "div.bar",
    { role: "toolbar", "aria-label": "Field view" },
    choice(
      "View",
      [
        [false, "Team's view"],
        [true, `Robot ${robot}'s view`],
      ],
      state.showsOneRobot,
      (showsOneRobot) => change({ showsOneRobot }),
    ),
    choice("Heat map", layers, state.layer, (layer) => change({ layer })),
    state.frame?.truth &&
      button("Truth", () => change({ showsTruth: !showsTruth }), { "aria-pressed": String(showsTruth) }),
    button("Zoom", () => change({ isZoomed: !isZoomed }), {
      "aria-pressed": String(isZoomed),
      title: "Follow the chosen robot",
    }),
    isLive() &&
      button("Set pose", () => change({ setsPose: !setsPose }), {
        "aria-pressed": String(setsPose),
        disabled: !mayControl() || !chosenRobot(),
      }),
  );
}

function key(frame: Frame): Child {
  const entry = (name: string, drawing: Child) =>
    h("span", {}, h("svg", { viewBox: "-14 -9 28 18", "aria-hidden": "true" }, drawing), name);
  const stroke = (kind: string) =>
    h("path", { class: kind, d: kind === "pass" ? "M-13,0H12m-7,-5l7,5l-7,5" : "M-13,0H13" });
  if (state.setsPose)
    return h("div.key.hint", {}, `Press where robot ${state.robot} stands, and drag the way it faces.`);
  return h(
    "div.key",
    {},
    heatKey() ?? [
      entry("opponent", h("g.opponent", {}, h("rect", { x: -7, y: -7, width: 14, height: 14, rx: 2 }))),
      entry("2σ", h("g.robot", {}, h("ellipse.doubt", { rx: 12, ry: 7 }))),
      entry("path", stroke("route")),
      entry("pass", stroke("pass")),
      frame.truth &&
        entry(isSimulated() ? "truth (drag to move)" : "truth", h("g.truth", {}, h("circle", { r: 7 }))),
      frame.rivals && entry("the other team's own view", h("g.truth", {}, h("circle", { r: 7 }))),
    ],
    !isLive() && entry("recorded", h("g.trail.recorded", {}, stroke(""))),
    frame.rerun?.state === "done" && entry(`re-run ${frame.rerun.text}`, h("g.trail.rerun", {}, stroke(""))),
    h("span.attack", {}, "attacking →"),
  );
}

export function fieldView(): Child {
  const frame = state.frame;
  if (!frame?.field) {
    const advice =
      "Start one with ‘oranje run’, or a match with ‘oranje sim’. For robots on a network, give the console the team's settings.";
    return h(
      "div.field.empty",
      {},
      h("h2", {}, frame?.robots.length === 0 ? "No robots yet" : "Connecting…"),
      frame?.robots.length === 0 && h("p", {}, advice),
    );
  }
  const truePose = frame.truth?.robots.find(({ away, number }) => !away && number === state.robot)?.pose;
  const centre = chosenRobot()?.messages.WorldState?.value?.pose ?? truePose;
  const pitch = state.isZoomed ? new Pitch(frame.field, 4, centre) : new Pitch(frame.field);
  return [
    toolbar(),
    h(
      "div.field",
      { class: state.setsPose ? "aiming" : "" },
      h(
        "svg",
        { viewBox: pitch.viewBox, role: "img", "aria-label": "Field", on: pointerHandlers(pitch) },
        scene(pitch, frame),
      ),
      key(frame),
    ),
  ];
}
