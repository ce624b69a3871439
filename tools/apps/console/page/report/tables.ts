import { type Child, h } from "../shared/dom";
import { clock, inWords, offset, percent } from "../shared/words";
import { type Aspect, type CrossTable, distinct, type Team } from "./data";

/** The first cell of each row names it. */
function table(caption: string, heads: string[], rows: Child[][], nothing = "None."): Child {
  if (rows.length === 0) return h("div", {}, h("h3", {}, caption), h("p.quiet", {}, nothing));
  return h(
    "div.scrolls",
    {},
    h("h3", {}, caption),
    h(
      "table",
      { "aria-label": caption },
      h(
        "thead",
        {},
        h(
          "tr",
          {},
          heads.map((head, index) => h(index === 0 ? "th" : "th.number", {}, head)),
        ),
      ),
      h(
        "tbody",
        {},
        rows.map(([name, ...cells]) =>
          h(
            "tr",
            {},
            h("th", { scope: "row" }, name),
            cells.map((cell) => h("td.number", {}, cell)),
          ),
        ),
      ),
    ),
  );
}

/** As in Spaan's tables, the circle's area is the share. */
function share(value: number | undefined): Child {
  if (!value) return "";
  const disc = h(
    "svg",
    { viewBox: "-1 -1 2 2", "aria-hidden": "true" },
    h("circle", { r: Math.sqrt(value) }),
  );
  return h("span.share", {}, value < 0.005 ? "<1%" : percent(value), disc);
}

const robotNames = (team: Team): string[] => team.robots.map(({ number }) => `Robot ${number}`);

export function sharesTable(team: Team, aspect: Aspect, caption: string): Child {
  const sheets = [...team.robots.map((robot) => robot.shares), team.shares];
  const rows = distinct(Object.keys(team.shares[aspect])).map((state) => [
    state,
    ...sheets.map((sheet) => share(sheet[aspect][state])),
  ]);
  return table(
    caption,
    ["", ...team.robots.map(({ number }) => String(number)), "team"],
    rows,
    "Not in these logs.",
  );
}

export function crossTable(team: Team, name: CrossTable, caption: string): Child {
  const rows = Object.entries(team.shares[name]);
  const columns = distinct(rows.flatMap(([, row]) => Object.keys(row)));
  return table(
    caption,
    ["", ...columns],
    rows.map(([state, row]) => [state, ...columns.map((column) => share(row[column]))]),
    "Not in these logs.",
  );
}

export function passTable(team: Team): Child {
  const rows = team.robots.flatMap(({ number }) => {
    const own = team.passes.filter((pass) => pass.from === number);
    const to = (receiver: number | null) => own.filter((pass) => pass.to === receiver).length || "";
    return own.length > 0
      ? [[`Robot ${number}`, ...team.robots.map((robot) => to(robot.number)), to(null), own.length]]
      : [];
  });
  return table("Passes", ["From", ...team.robots.map(({ number }) => `to ${number}`), "missed", "all"], rows);
}

export function restartTable(team: Team): Child {
  const restarts = team.robots.flatMap(({ number, restarts: own }) =>
    own.map((restart) => ({ ...restart, number })),
  );
  return table(
    "Restarts of modules",
    ["Time", "Robot", "Module"],
    restarts
      .sort((a, b) => a.time - b.time)
      .map(({ time, number, module }) => [clock(time, 1), number, module]),
  );
}

/** Breaks are left out, unless something happened in them. */
export function periodTable(team: Team): Child {
  const rows = team.periods
    .filter((period) => period.restarts > 0 || period.goals_for !== 0 || period.goals_against !== 0)
    .map(({ name, from, to, restarts, goals_for, goals_against }) => [
      name,
      clock(from),
      clock(to),
      `${goals_for} – ${goals_against}`,
      restarts,
    ]);
  return rows.length > 0 && table("Periods", ["", "from", "to", "goals", "restarts of play"], rows);
}

export function setPieceTable(team: Team): Child {
  const calls = team.marks.filter((mark) => mark.kind === "set_piece").map((mark) => mark.text);
  return table(
    "Set pieces",
    ["", "called"],
    distinct(calls).map((name) => [name, calls.filter((call) => call === name).length]),
  );
}

export function latencyTable(team: Team): Child {
  const names = distinct(team.robots.flatMap((robot) => Object.keys(robot.latencies_ms)));
  const rows = names.map((name) => [
    inWords(name).replace("teammate", "team-mate"),
    ...team.robots.map(
      ({ latencies_ms: { [name]: each } }) => each && `${each.median.toFixed(1)} / ${each.p99.toFixed(1)}`,
    ),
  ]);
  return table(
    "Latencies in ms: median / 99th percentile",
    ["", ...robotNames(team)],
    rows,
    "Not in these logs.",
  );
}

export function lossTable(team: Team): Child {
  const rows = team.robots.map((robot) => [
    `Robot ${robot.number}`,
    ...team.robots.map(({ number }) =>
      robot.links.filter((link) => link.from === number).map(({ lost, sent }) => percent(lost / sent, 1)),
    ),
    offset(robot.clock_offset_s),
    robot.lost_log_events,
  ]);
  return table(
    "Packet loss and clocks",
    ["Heard by", ...team.robots.map(({ number }) => `from ${number}`), "clock offset", "events not logged"],
    rows,
  );
}
