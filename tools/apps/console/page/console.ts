import { cards } from "./console/cards";
import { fetchHeat } from "./console/field/heat";
import { fieldView } from "./console/field/view";
import { banners, header, isStale, listenForStopKey } from "./console/header";
import { ask, connect, repeat } from "./console/link";
import { cameraPanel, fetchPicture } from "./console/panels/camera";
import { healthPanel } from "./console/panels/health";
import { messagesPanel, watchedMessages } from "./console/panels/messages";
import { extendPlots, fetchSeries } from "./console/panels/plots";
import { fetchSettings, settingsPanel } from "./console/panels/settings";
import type { Robot } from "./console/protocol";
import { refereeBar } from "./console/referee";
import { change, chosenRobot, isLive, onRedraw, redraw, state, type Tab } from "./console/state";
import { advance, listenForReplayKeys, timeline } from "./console/timeline";
import { type Child, choice, h, show } from "./shared/dom";

const panels: Record<Tab, (robot: Robot) => Child> = {
  health: healthPanel,
  camera: cameraPanel,
  messages: messagesPanel,
  settings: settingsPanel,
};
const tabs: [Tab, string][] = [
  ["health", "Health"],
  ["camera", "Camera"],
  ["messages", "Messages"],
  ["settings", "Settings"],
];

function page(): Child {
  const robot = chosenRobot();
  return [
    header(),
    banners(),
    h(
      "main",
      { class: isStale() ? "stale" : "" },
      h("section.match", {}, fieldView(), isLive() ? refereeBar() : timeline()),
      h(
        "aside",
        { class: state.tab },
        cards(),
        robot &&
          h(
            "section.details",
            { "aria-label": `Details of robot ${robot.number}` },
            choice("Panel", tabs, state.tab, (tab) => change({ tab })),
            h("div.panel", { key: state.tab }, panels[state.tab](robot)),
          ),
      ),
    ),
  ];
}

async function fetchFrame(): Promise<void> {
  if (!isLive()) advance();
  const team = state.team;
  // Another console may have taken this one's place, with fewer teams or other messages.
  const known = state.description?.messages ?? [];
  if (team >= (state.description?.marks?.length ?? Infinity)) state.team = 0;
  const frame = await ask("frame", { messages: watchedMessages().filter((name) => known.includes(name)) });
  if (team !== state.team) return;
  change({ frame, frameCame: performance.now(), team: team < frame.teams.length ? team : 0 });
  const robot = chosenRobot();
  if (!robot) change({ robot: frame.robots[0]?.number ?? 0 });
  else if (isLive()) extendPlots(robot);
}

onRedraw(() => show(document.querySelector("#app") ?? document.body, page()));
listenForStopKey();
listenForReplayKeys();
connect();
repeat(60, fetchFrame);
repeat(400, fetchHeat);
repeat(500, fetchPicture);
repeat(300, fetchSettings);
repeat(200, fetchSeries);
setInterval(redraw, 250);
redraw();
