import { button, type Child, choice, h } from "../shared/dom";
import { clock, inWords } from "../shared/words";
import { ask, reasonOf } from "./link";
import { change, fresh, isLive, isSimulated, redraw, silence, state } from "./state";

async function stop(): Promise<void> {
  const notice = { text: "Stopping…", until: Number.MAX_VALUE };
  change({ stopNotice: notice });
  try {
    const { confirmed = [] } = await ask("referee", { command: "stop" });
    Object.assign(notice, {
      text: `Stop confirmed by robot ${confirmed.join(", ")}`,
      until: performance.now() + 4000,
    });
  } catch (error) {
    Object.assign(notice, { text: `STOP was not confirmed: ${reasonOf(error)}`, until: Infinity });
  }
  redraw();
}

export function listenForStopKey(): void {
  const isStopKey = (event: KeyboardEvent) => {
    const isTyping =
      event.target instanceof HTMLInputElement && ["text", "search"].includes(event.target.type);
    return isLive() && (event.key === "Escape" || (event.key === " " && !isTyping));
  };
  // Space must never also press the button that has the focus, which may be Start.
  for (const type of ["keydown", "keyup"] as const) {
    addEventListener(
      type,
      (event) => {
        if (!isStopKey(event)) return;
        event.preventDefault();
        if (type === "keydown" && !event.repeat) void stop();
      },
      true,
    );
  }
}

function gameState(): string {
  const states = state.frame?.robots.flatMap((robot) => {
    const game = fresh(robot.messages.RobotStatus, 2)?.game;
    if (!game) return [];
    const piece = game.phase === "POSITIONING" ? game.set_piece : undefined;
    if (!piece) return [inWords(game.phase)];
    return [(piece.kind === "DROPPED_BALL" ? "" : piece.ours ? "our " : "their ") + inWords(piece.kind)];
  });
  return [...new Set(states)].join(" / ");
}

function score(): string | undefined {
  const truth = isSimulated() ? state.frame?.truth : undefined;
  if (truth) return `${truth.home_goals} – ${truth.away_goals}`;
  const past = state.description?.marks?.[state.team]?.filter((mark) => mark.time <= state.time);
  return (
    past &&
    ["goal_for", "goal_against"].map((goal) => past.filter(({ kind }) => kind === goal).length).join(" – ")
  );
}

export function header(): Child {
  const { description, frame } = state;
  const truth = isSimulated() ? frame?.truth : undefined;
  const teams = frame?.teams ?? [];
  const kind = !isLive() ? "Replay" : truth ? "Simulation" : "Live";
  return h(
    "header",
    {},
    h("h1", {}, "Oranje"),
    h("span.source", {}, description && `${kind} · ${description.title}`),
    teams.length > 1 && choice("Team", [...teams.entries()], state.team, (team) => change({ team })),
    h(
      "div.game",
      { class: isStale() ? "stale" : "" },
      score() && h("span.score", { title: "Goals for and against" }, score()),
      frame?.period && h("span.period", {}, frame.period),
      truth && h("span.clock", {}, clock(truth.seconds)),
      h("span.phase", { role: "status", "aria-label": "Game state" }, gameState()),
    ),
    isLive() &&
      h(
        "button.stop",
        { type: "button", title: "Space or Escape", on: { click: () => void stop() } },
        "STOP",
        h("kbd", {}, "Space"),
      ),
  );
}

export const isStale = (): boolean => !state.connected || (state.frame !== undefined && silence() > 1.5);

function noticeView(kind: "notice" | "stopNotice"): Child {
  const notice = state[kind];
  if (!notice || performance.now() >= notice.until) return null;
  return notice.until === Infinity
    ? h(
        "p.failure",
        { role: "alert" },
        notice.text,
        button("Dismiss", () => change({ [kind]: undefined })),
      )
    : h("p", { role: "status" }, notice.text);
}

export function banners(): Child {
  const { frame, description } = state;
  const age = frame ? ` What you see is ${silence().toFixed(0)} s old.` : "";
  return h(
    "div.banners",
    {},
    isStale() && h("p.failure", { role: "alert" }, `No answer from the console; trying again.${age}`),
    description?.may_control === false &&
      h("p", {}, "Watching only. To control the robots, open the address with the token."),
    frame?.trouble ? h("p", {}, `Robots may be missing: ${frame.trouble}.`) : null,
    noticeView("stopNotice"),
    noticeView("notice"),
  );
}
