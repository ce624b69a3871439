import { readdir, readFile, rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "@playwright/test";
import { press, test } from "./programs.js";

async function record(oranje, ...words) {
  const result = JSON.parse(
    await oranje.run("sim", "--lockstep", "--json", "--log", ".", "--set", "simulator.team_size=2", ...words),
  );
  return { result, logs: await readdir(oranje.folder) };
}

test("scrubs logs, and shows a re-run world model beside the recorded one", async ({ page, oranje }) => {
  const { result, logs } = await record(oranje, "--percepts", "--duration", "60", "--away", "idle");
  expect(result.home.goals).toBeGreaterThan(0);
  await page.goto((await oranje.console(...logs)).url);
  const position = page.getByRole("status", { name: "Position" });
  const striker = page.locator('[data-robot="2"]');
  const goals = page.getByRole("button", { name: /Goal for/ });
  await expect(goals).toHaveCount(result.home.goals);
  await goals.first().click();
  await expect(page.locator(".true-ball")).toHaveAttribute("transform", /translate\((4[5-9]|5\d)\d\./);
  const atGoal = await striker.getAttribute("transform");

  await page.getByLabel("Time", { exact: true }).fill("4");
  await expect(position).toContainText("0:04.00");
  await expect(striker).not.toHaveAttribute("transform", atGoal);
  await press(page, "Step forward");
  await page.keyboard.press("ArrowRight");
  await expect(position).toContainText("0:04.10");
  await press(page, "Robot 2");
  await press(page, "Messages");
  await press(page, "Plot pose.x");
  await expect(page.locator(".plot .curve")).toHaveAttribute("d", /(L[^L]+){100}/);

  await page.getByLabel("Settings for the re-run").fill("odometry.turn_noise=banana");
  await press(page, "Re-run world model");
  await expect(page.getByRole("alert")).toContainText("odometry.turn_noise");
  await page.getByLabel("Settings for the re-run").fill("odometry.turn_noise=0.08");
  await press(page, "Re-run world model");
  const rerun = page.locator(".field > svg .rerun circle");
  await expect(rerun).toHaveCount(2);
  const placeOf = async (element) => (await element.getAttribute("transform")).match(/-?[\d.]+/g).map(Number);
  const [[x, y], [recordedX, recordedY]] = [await placeOf(rerun.nth(1)), await placeOf(striker)];
  expect(Math.hypot(x - recordedX, y - recordedY)).toBeLessThan(25);

  await press(page, "16×");
  await press(page, "Play");
  await expect(position).toHaveText(/^1:00\.\d+ \/ 1:00$/);
});

test("shows the frames that a log holds", async ({ page, oranje }) => {
  await record(oranje, "--duration", "2", "--set", "vision.record_frames=true");
  await page.goto((await oranje.console("home-2.mcap")).url);
  await page.getByLabel("Time", { exact: true }).fill("2");
  await press(page, "Camera");
  await expect(page.locator(".picture .ball-box")).toHaveCount(1);
});

test("opens a report that needs nothing else, and shows names as text", async ({ page, oranje }) => {
  const { result } = await record(
    oranje,
    "--percepts",
    "--duration",
    "60",
    "--away",
    "idle",
    "--loss",
    "0.2",
  );
  const odd = "<img src=x onerror=alert(1)> é.mcap";
  await rename(join(oranje.folder, "home-2.mcap"), join(oranje.folder, odd));
  await oranje.run("report", ...(await readdir(oranje.folder)), "--out", "match.html");
  const fetched = [];
  page.on("request", (request) => fetched.push(request.url()));
  const address = pathToFileURL(join(oranje.folder, "match.html")).href;
  await page.goto(address);

  await expect(page.getByText(odd)).toBeVisible();
  await expect(page.locator(".summary dd").first()).toHaveText(`${result.home.goals} – ${result.away.goals}`);
  await expect(page.getByRole("img", { name: "Timeline of robot 2" })).toContainText("striker");
  await expect(page.getByRole("table", { name: "Role", exact: true })).toContainText("keeper");
  await expect(page.getByRole("table", { name: "Packet loss and clocks" })).toContainText(
    /(1[5-9]|2[0-5])\.\d%/,
  );
  expect(await page.getByRole("img", { name: "Fixes of robot 2" }).locator("rect").count()).toBeGreaterThan(
    20,
  );
  await press(page, "30 s");
  await page.getByLabel("Start of the period").fill("20");
  await expect(page.getByRole("img", { name: "Timeline of robot 1" })).toContainText("0:200:25");
  await press(page, "away");
  await expect(page.locator(".summary dd").first()).toHaveText(`${result.away.goals} – ${result.home.goals}`);
  expect(fetched).toEqual([address]);
  expect(JSON.parse(await readFile(join(oranje.folder, "match.json"), "utf8")).teams[0].goals_for).toBe(
    result.home.goals,
  );
});

test("shows a referee box's match, with its names as text", async ({ page, oranje }) => {
  const name = "<b>Lions</b>";
  const noon = 1720000000000;
  const calls = ["K,CYAN Kickoff", "s,START", "S,STOP", "A,CYAN Goal+"];
  const lines = calls.map((call, second) => `${noon + 1000 * second},00:00(00:00),1st Half,${call}\n`);
  await writeFile(join(oranje.folder, "m.msl"), lines.join(""));
  for (const [side, teamName] of Object.entries({ A: name, B: "Water" })) {
    const worldstate = { robots: [{ id: 1, pose: [0, -8.6, 0] }] };
    const states = Array.from({ length: 40 }, (_, i) => ({
      teamName,
      timestamp: noon + 100 * i,
      worldstate,
    }));
    await writeFile(join(oranje.folder, `m.${side}.msl`), JSON.stringify(states));
  }
  await oranje.run("import", "refbox", ".", "--out", ".");
  const logs = ["home-1.mcap", "away-1.mcap"];

  await page.goto((await oranje.console(...logs)).url);
  await expect(page.locator(".score")).toHaveText("0 – 0");
  await page.getByRole("button", { name: /Goal for/ }).click();
  await expect(page.locator(".score")).toHaveText("1 – 0");
  await expect(page.locator(".period")).toHaveText("first half");
  await expect(page.locator(".truth .theirs")).toHaveCount(1);
  await expect(page.getByText(name)).toBeVisible();

  await oranje.run("report", ...logs);
  await page.goto(pathToFileURL(join(oranje.folder, "report.html")).href);
  await expect(page.locator(".summary")).toContainText("1 – 0Restarts in the two halves1");
  await expect(page.getByRole("img", { name: "Places of robot 1" }).locator("rect")).toHaveCount(1);
});
