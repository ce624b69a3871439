import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { dragOnField, press, test } from "./programs.js";

const fieldLength = 9;
const phase = (page) => page.getByRole("status", { name: "Game state" });

test("watches a match, stops it, and moves things while it is paused", async ({ page, oranje }) => {
  const match = await oranje.withAddress(oranje.match("--console", "--percepts"));
  await page.goto(match.url);
  await expect(phase(page)).toHaveText("playing");
  await expect(page.getByRole("button", { name: "Robot 2", exact: true })).toContainText("striker");
  const striker = page.locator('[data-robot="2"]');
  await expect(striker).not.toHaveAttribute("transform", await striker.getAttribute("transform"));
  await expect(page.locator(".field > svg .route").first()).toBeAttached();
  await press(page, "Robot 2");
  await press(page, "Role");
  await expect(page.locator(".heat-key")).toContainText("chance of scoring");
  await expect(page.locator("image.heat")).toBeVisible();

  await page.getByRole("button", { name: "STOP" }).click();
  await expect(page.getByText("Stop confirmed by robot 1, 2")).toBeVisible();
  for (const bus of [oranje.bus, `${oranje.bus}-away`])
    expect((await oranje.ask(2, "RobotStatus", bus)).game.phase).toBe("STOPPED");
  await expect(page.getByRole("button", { name: "Resume" })).toBeVisible();

  await press(page, "Kick-off");
  await expect(phase(page)).toHaveText("kickoff");
  const ball = page.locator(".true-ball");
  await expect(ball).toHaveAttribute("transform", /translate\(0.0,-?0.0\)/);
  await dragOnField(page, fieldLength, { x: 0, y: 0 }, { x: 0.9, y: 0.45 });
  await expect(ball).toHaveAttribute("transform", /translate\((99|100)\.\d,-(49|50)\.\d\)/);
  await press(page, "away");
  await expect(ball).toHaveAttribute("transform", /translate\(-(99|100)\.\d,(49|50)\.\d\)/);
  await press(page, "home");
  await expect(ball).toHaveAttribute("transform", /translate\((99|100)/);
  const { pose } = await oranje.ask(2, "WorldState");
  await dragOnField(page, fieldLength, pose, { x: 1.8, y: -1.8 });
  await expect(page.locator(".truth .ours").nth(1)).toHaveAttribute(
    "transform",
    /translate\((199|200)\.\d,(199|200)\.\d\)/,
  );

  // Start keeps the focus, so Space would press it again.
  await press(page, "Start");
  await expect(phase(page)).toHaveText("playing");
  await page.keyboard.press("Space");
  await expect(phase(page)).toHaveText("stopped");
  await press(page, "Resume");
  await expect(phase(page)).toHaveText("playing");

  await page.setViewportSize({ width: 768, height: 600 });
  await page.getByRole("button", { name: "Restart team_skills" }).scrollIntoViewIfNeeded();
  await expect(page.getByRole("button", { name: "STOP" })).toBeInViewport({ ratio: 1 });
});

test("restarts a module, shows its messages and settings, and saves a labelled frame", async ({
  page,
  oranje,
}) => {
  oranje.match("--set", "simulator.team_size=1", "--home", "idle", "--away", "idle");
  await page.goto((await oranje.console()).url);
  await expect(phase(page)).toHaveText("playing");
  await expect(page.getByRole("button", { name: "Robot 1", exact: true })).toContainText(/\d V/);

  const pidOf = async (name) =>
    (await oranje.ask(1, "RobotStatus")).modules.find((module) => module.name === name).pid;
  const before = await pidOf("vision");
  await press(page, "Restart vision");
  await expect(page.getByText("Robot 1: vision runs again")).toBeVisible();
  await expect(page.locator('[data-module="vision"] td').nth(1)).toHaveText("1");
  expect(await pidOf("vision")).not.toBe(before);

  await press(page, "Messages");
  await page.getByLabel("Message", { exact: true }).selectOption("Odometry");
  await press(page, "Plot time_ns");
  await expect(page.getByLabel("Plot of Odometry.time_ns").locator(".curve")).toHaveAttribute(
    "d",
    /(L[^L]+){3}/,
  );

  await press(page, "Settings");
  const speed = page.getByLabel("player_skills.speed", { exact: true });
  await speed.fill("<b>fast</b>");
  await speed.press("Enter");
  await expect(page.getByRole("alert")).toContainText("<b>fast</b>");
  await expect(speed).not.toHaveValue("<b>fast</b>");
  await speed.fill("0.25");
  await speed.press("Enter");
  await expect(page.getByText("holds until player_skills restarts")).toBeVisible();
  await page.reload();
  await press(page, "Settings");
  await expect(speed).toHaveValue("0.25");

  expect((await oranje.ask(1, "PicturePart")).piece.serial).toBe(0);
  await press(page, "Camera");
  await press(page, "Label this frame");
  await press(page, "Clear");
  const picture = await page.locator(".picture image").boundingBox();
  await page.mouse.move(picture.x + picture.width / 4, picture.y + picture.height / 4);
  await page.mouse.down();
  await page.mouse.move(picture.x + picture.width / 2, picture.y + picture.height / 2);
  await page.mouse.up();
  await press(page, "Save");
  await expect(page.getByText("Saved labelled-frames/robot1-camera1/frame-001.jpg")).toBeVisible();
  const labels = await readFile(join(oranje.folder, "labelled-frames/robot1-camera1/frame-001.txt"), "utf8");
  expect(labels.trim().split(" ").map(Number)).toEqual(
    [0, 0.375, 0.375, 0.25, 0.25].map((value) => expect.closeTo(value, 2)),
  );
});
