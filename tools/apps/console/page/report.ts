import { type Report, sum, type Team } from "./report/data";
import { fixMaps } from "./report/fixes";
import {
  crossTable,
  latencyTable,
  lossTable,
  passTable,
  periodTable,
  restartTable,
  setPieceTable,
  sharesTable,
} from "./report/tables";
import { timelineChart } from "./report/timeline";
import { type Child, choice, h, show, valueOf } from "./shared/dom";
import { markSigns } from "./shared/marks";
import { clock, percent } from "./shared/words";

const report = JSON.parse(document.querySelector("#report")?.textContent ?? "") as Report;
const root = document.body.appendChild(document.createElement("main"));
const view = { team: 0, from: 0, seconds: report.duration };

function change(changes: Partial<typeof view>): void {
  Object.assign(view, changes);
  view.from = Math.min(view.from, report.duration - view.seconds);
  const team = report.teams[view.team];
  show(root, team && page(team));
}

function summary(team: Team): Child {
  const links = team.robots.flatMap((robot) => robot.links);
  const { possession, mode } = team.shares;
  const halves = team.periods.filter(({ name }) => name === "first half" || name === "second half");
  const completed = team.passes.filter((pass) => pass.to !== null);
  const figures = [
    ["Goals for – against", `${team.goals_for} – ${team.goals_against}`],
    halves.length > 0
      ? ["Restarts in the two halves", String(sum(halves.map((half) => half.restarts)))]
      : ["Restarts of play", String(team.restarts_of_play)],
    ["Ball held by the team", percent((possession.me ?? 0) + (possession.teammate ?? 0))],
    ["Passes completed", team.passes.length > 0 ? `${completed.length} of ${team.passes.length}` : "–"],
    ["In absolute mode", percent(mode.absolute ?? 0, 1)],
    ["Module restarts", String(sum(team.robots.map((robot) => robot.restarts.length)))],
    ["Packet loss", percent(sum(links.map((link) => link.lost)) / sum(links.map((link) => link.sent)), 1)],
  ];
  return h(
    "dl.summary",
    {},
    figures.map(([name, value]) => h("div", {}, h("dt", {}, name), h("dd", {}, value))),
  );
}

function timelines(team: Team): Child {
  const lengths = [120, 30]
    .filter((seconds) => seconds < report.duration)
    .map((seconds): [number, string] => [seconds, `${seconds} s`]);
  const slider = {
    type: "range",
    "aria-label": "Start of the period",
    min: 0,
    max: report.duration - view.seconds,
    step: "any",
    value: view.from,
  };
  return h(
    "section",
    {},
    h("h2", {}, "Timeline"),
    h(
      "div.group.zoom",
      {},
      choice("Period", [[report.duration, "Whole match"], ...lengths], view.seconds, (seconds) =>
        change({ seconds }),
      ),
      view.seconds < report.duration &&
        h("input", { ...slider, on: { input: (event) => change({ from: Number(valueOf(event)) }) } }),
      h(
        "span.quiet",
        {},
        Object.entries(markSigns).map(([kind, [sign, meaning]]) => [
          h("b", { class: kind }, sign),
          ` ${meaning} · `,
        ]),
        "grey: play is stopped",
      ),
    ),
    team.robots.map((robot) => timelineChart(team, robot, view.from, Math.max(view.seconds, 0.1))),
  );
}

function page(team: Team): Child {
  // A simulated match in lockstep has no date.
  const date = report.began > 1e9 ? `${new Date(report.began * 1000).toLocaleString()} · ` : "";
  return [
    h(
      "header",
      {},
      h("h1", {}, "Match report"),
      report.teams.length > 1 &&
        choice(
          "Team",
          report.teams.map(({ name }, index): [number, string] => [index, name]),
          view.team,
          (index) => change({ team: index }),
        ),
    ),
    h(
      "p.quiet",
      {},
      `${date}${clock(report.duration)} min · ${team.robots.flatMap((robot) => robot.logs).join(", ")}`,
    ),
    report.faults.map((fault) => h("p.bad", {}, fault)),
    summary(team),
    h("div.tables", {}, periodTable(team)),
    timelines(team),
    h("h2", {}, team.has_played ? "Shares of playing time" : "Shares of time (play was never started)"),
    h(
      "div.tables",
      {},
      sharesTable(team, "strategy", "Team strategy"),
      sharesTable(team, "role", "Role"),
      sharesTable(team, "action", "Action"),
      h("div", {}, sharesTable(team, "possession", "Who holds the ball"), sharesTable(team, "mode", "Mode")),
    ),
    crossTable(team, "role_by_strategy", "Roles within each strategy"),
    crossTable(team, "action_by_role", "Actions within each role"),
    crossTable(team, "role_by_action", "Roles within each action"),
    fixMaps(team, report.fix_cell_m),
    h("h2", {}, "Passes and restarts"),
    h("div.tables", {}, passTable(team), setPieceTable(team), restartTable(team)),
    h("h2", {}, "Timing and network"),
    latencyTable(team),
    lossTable(team),
    h(
      "p.quiet",
      {},
      `Made by ${report.software}, after chapter 6 of Spaan's “Team play among soccer robots” (2002). Possession and passes are as the robots believed them, and goals are ${team.periods.length > 0 ? "the referee box's" : "inferred from kick-offs"}.`,
    ),
  ];
}

change({});
