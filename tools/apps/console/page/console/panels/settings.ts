import { button, type Child, h, valueOf, type View } from "../../shared/dom";
import { ask, command, reasonOf } from "../link";
import type { SettingRow } from "../protocol";
import { chosenRobot, isLive, mayControl, redraw, state, subject } from "../state";

let search = "";
let showsAll = false;
let fetched: { of: string; version: string; rows: SettingRow[]; failure?: string } | undefined;
/** Counts changes, after which each field shows the robot's value again. */
let edits = 0;
let list: { of: unknown[]; view: View } | undefined;

/** A module that restarts forgets what was changed. */
const version = (): string =>
  `${edits}/${chosenRobot()
    ?.messages.RobotStatus?.value?.modules.map(({ state: health, restarts }) => health + restarts)
    .join()}`;

export async function fetchSettings(): Promise<void> {
  const wanted = { of: subject(), version: version() };
  if (
    state.tab !== "settings" ||
    (fetched?.of === wanted.of && fetched.version === wanted.version && !fetched.failure)
  )
    return;
  try {
    fetched = { ...wanted, rows: await ask("settings") };
  } catch (error) {
    fetched = { ...wanted, rows: [], failure: reasonOf(error) };
  }
  redraw();
}

function editor({ key, value, module, choices }: SettingRow): Child {
  if (!module) return h("code", {}, value);
  const apply = async (event: Event) => {
    await command(
      "change_setting",
      { key, module, value: valueOf(event) },
      `${key} holds until ${module} restarts`,
      `${key} was not changed`,
    );
    edits++;
  };
  const options =
    choices.length > 0 ? choices : ["true", "false"].includes(value) ? ["true", "false"] : undefined;
  const attributes = {
    key: fetched?.version,
    "aria-label": key,
    disabled: !mayControl(),
    on: { change: (event: Event) => void apply(event) },
  };
  return options
    ? h(
        "select",
        { ...attributes, value: value.replace(/["']/g, "") },
        options.map((option) => h("option", {}, option)),
      )
    : h("input", { ...attributes, type: "text", value });
}

function row(setting: SettingRow): Child {
  const { key, unit, meaning, value } = setting;
  const usual =
    value !== setting.default && setting.default.length < 40 ? ` Default: ${setting.default}.` : "";
  return h(
    "li",
    { key },
    h("b", {}, key),
    editor(setting),
    h("small", {}, `${meaning}${unit && ` (${unit})`}.${usual}`),
  );
}

export function settingsPanel(): Child {
  if (fetched?.of !== subject()) return h("p.quiet", {}, "Asking for the settings…");
  // There are hundreds of rows, so they are built only when they change.
  const of = [fetched, search, showsAll, mayControl()];
  if (!list || of.some((each, index) => each !== list?.of[index])) {
    const isShown = ({ key, meaning, module }: SettingRow) =>
      (showsAll || !isLive() || module !== "") &&
      `${key} ${meaning}`.toLowerCase().includes(search.toLowerCase());
    list = { of, view: h("ul.settings", {}, fetched.rows.filter(isShown).map(row)) };
  }
  const find = (event: Event) => {
    search = valueOf(event);
    redraw();
  };
  const toggle = () => {
    showsAll = !showsAll;
    redraw();
  };
  return [
    h(
      "div.group",
      {},
      h("input", {
        type: "search",
        placeholder: "Search",
        "aria-label": "Search settings",
        value: search,
        on: { input: find },
      }),
      isLive() && button("Fixed ones too", toggle, { "aria-pressed": String(showsAll) }),
    ),
    fetched.failure ? h("p.bad", {}, `No settings: ${fetched.failure}.`) : null,
    list.view,
  ];
}
