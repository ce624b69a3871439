import { button, type Child, choice, h } from "../shared/dom";
import { command } from "./link";
import { isSimulated, mayControl, redraw, state } from "./state";

let side = "ours";

export function refereeBar(): Child {
  const disabled = !mayControl();
  const call = (label: string, hasSide = false, style = "") => {
    const details = {
      command: label.toLowerCase().replace("kick-off", "kickoff").replace(" ", "-"),
      side: hasSide ? side : "",
    };
    return button(label, () => void command("referee", details, "", `${label} failed`), {
      disabled,
      class: style,
    });
  };
  const hasSetPieces = state.frame?.field?.set_pieces === true;
  const paused = state.frame?.truth?.paused === true;
  const pause = () => void command("pause", { paused: !paused }, "", "The simulator did not obey");
  const chooseSide = (chosen: string) => {
    side = chosen;
    redraw();
  };
  const sideless = ["Dropped ball", "Park", "Alive", ...(isSimulated() ? [] : ["Change ends"])];
  return h(
    "div.bar",
    { role: "toolbar", "aria-label": "Referee" },
    h(
      "div.group",
      {},
      call("Start", false, "primary"),
      isSimulated() && button(paused ? "Resume" : "Pause", pause, { disabled }),
      hasSetPieces && sideless.map((label) => call(label)),
    ),
    h(
      "div.group",
      {},
      choice(
        "Whose set piece",
        [
          ["ours", "Our"],
          ["theirs", "Their"],
        ],
        side,
        chooseSide,
      ),
      call("Kick-off", true),
      hasSetPieces &&
        ["Free kick", "Goal kick", "Throw-in", "Corner", "Penalty", "Shoot-out"].map((label) =>
          call(label, true),
        ),
    ),
  );
}
