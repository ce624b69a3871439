import { button, type Child, choice, h, valueOf } from "../shared/dom";
import { markSigns } from "../shared/marks";
import { clock } from "../shared/words";
import { command } from "./link";
import { change, isLive, mayControl, redraw, state } from "./state";

const step = 0.05;
let isPlaying = false;
let speed = 1;
let advanced = 0;
let changes = "";

const duration = (): number => state.description?.duration ?? 0;

function seek(time: number): void {
  change({ time: Math.min(Math.max(time, 0), duration()) });
}

function stepBy(seconds: number): void {
  isPlaying = false;
  seek(state.time + seconds);
}

function togglePlay(): void {
  isPlaying = !isPlaying;
  advanced = performance.now();
  seek(isPlaying && state.time >= duration() ? 0 : state.time);
}

/** Moves the time on while playing. A page that was hidden goes on from where it was. */
export function advance(): void {
  const elapsed = Math.min((performance.now() - advanced) / 1000, 1);
  advanced = performance.now();
  if (isPlaying) seek(state.time + speed * elapsed);
  if (state.time >= duration()) isPlaying = false;
}

export function listenForReplayKeys(): void {
  addEventListener("keydown", (event) => {
    const target = event.target;
    if (
      isLive() ||
      target instanceof HTMLSelectElement ||
      (target instanceof HTMLInputElement && target.type !== "range")
    )
      return;
    const size = event.shiftKey ? 1 : step;
    if (event.key === " ") togglePlay();
    else if (event.key === "ArrowLeft") stepBy(-size);
    else if (event.key === "ArrowRight") stepBy(size);
    else return;
    event.preventDefault();
  });
}

function rerunForm(): Child {
  const rerun = state.frame?.rerun;
  const submit = (event: Event) => {
    event.preventDefault();
    void command(
      "rerun",
      {
        changes: changes
          .split(";")
          .map((each) => each.trim())
          .filter(Boolean),
      },
      "",
      "The world model cannot be re-run",
    );
  };
  return h(
    "form.group.rerun",
    { on: { submit } },
    h("input", {
      type: "text",
      "aria-label": "Settings for the re-run",
      placeholder: "optional: odometry.turn_noise=0.08; …",
      on: { input: (event) => (changes = valueOf(event)) },
    }),
    h(
      "button",
      { disabled: !mayControl() || rerun?.state === "running" },
      rerun?.state === "running" ? "Re-running…" : "Re-run world model",
    ),
    rerun?.state === "failed" && h("span.bad", { role: "alert" }, rerun.text),
  );
}

export function timeline(): Child {
  const marks = state.description?.marks?.[state.team] ?? [];
  const chooseSpeed = (chosen: number) => {
    speed = chosen;
    redraw();
  };
  return h(
    "div.bar.timeline",
    {},
    h(
      "div.track",
      {},
      h(
        "div.marks",
        {},
        marks.map((mark) => {
          const name = `${clock(mark.time, 1)} ${mark.text}`;
          const style = `left: ${(100 * mark.time) / duration()}%`;
          return button(markSigns[mark.kind][0], () => seek(mark.time), {
            class: `mark ${mark.kind}`,
            title: name,
            "aria-label": name,
            style,
          });
        }),
      ),
      h("input", {
        type: "range",
        "aria-label": "Time",
        min: 0,
        max: duration(),
        step: "any",
        value: state.time,
        on: { input: (event) => seek(Number(valueOf(event))) },
      }),
    ),
    h(
      "div.group",
      {},
      button("◀", () => stepBy(-step), { "aria-label": "Step back", title: "Step back (←)" }),
      button(isPlaying ? "Pause" : "Play", togglePlay, { class: "primary play", title: "Space" }),
      button("▶", () => stepBy(step), { "aria-label": "Step forward", title: "Step forward (→)" }),
      h("output.clock", { "aria-label": "Position" }, `${clock(state.time, 2)} / ${clock(duration())}`),
    ),
    choice(
      "Speed",
      [0.1, 0.5, 1, 4, 16].map((each): [number, string] => [each, `${each}×`]),
      speed,
      chooseSpeed,
    ),
    h(
      "div.group.key",
      {},
      Object.entries(markSigns).map(([kind, [sign, meaning]]) =>
        h("span", {}, h("b", { class: kind }, sign), ` ${meaning}`),
      ),
    ),
    rerunForm(),
  );
}
