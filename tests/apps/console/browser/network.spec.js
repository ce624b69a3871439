import { mkdir, writeFile } from "node:fs/promises";
import { get } from "node:http";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { dragOnField, press, test } from "./programs.js";

test("reaches a robot over the team's network, and shows when it falls silent", async ({ page, oranje }) => {
  await mkdir(join(oranje.folder, "frames"));
  const noise = Buffer.from(Array.from({ length: 160 * 120 * 3 }, (_, index) => (index * index) % 251));
  await writeFile(
    join(oranje.folder, "frames/a.ppm"),
    Buffer.concat([Buffer.from("P6 160 120 255\n"), noise]),
  );
  const robot = oranje.robot("--robot", "3", "--config", "leagues/msl", "--set", "vision.source=frames");
  await page.goto((await oranje.console("--network")).url);
  await expect(page.getByText("Loss to console")).toBeVisible();
  await expect(page.getByRole("button", { name: "Throw-in" })).toBeVisible();
  await expect(page.locator('[data-robot="3"]')).toBeAttached();

  await press(page, "Their");
  await press(page, "Corner");
  await expect(page.getByRole("status", { name: "Game state" })).toHaveText("their corner");
  await press(page, "Camera");
  await expect(page.locator(".picture")).toHaveAttribute("viewBox", "0 0 160 120");

  // Noise would soon make it doubt the pose.
  await oranje.run("stop", "vision", "--bus", oranje.bus, "--robot", "3");
  await press(page, "Health");
  await press(page, "Set pose");
  await dragOnField(page, 22, { x: -4, y: 2 }, { x: -4, y: 5 });
  await expect(page.getByText("Robot 3 has taken the pose")).toBeVisible();
  expect((await oranje.ask(3, "WorldState")).pose).toEqual({
    x: expect.closeTo(-4, 1),
    y: expect.closeTo(2, 1),
    heading: expect.closeTo(Math.PI / 2, 1),
  });

  await robot.end();
  await expect(page.getByRole("button", { name: "Robot 3", exact: true })).toContainText("silent for");
  await expect(page.locator('[data-robot="3"]')).toHaveClass(/old/);
  await page.keyboard.press("Escape");
  await expect(page.getByRole("alert")).toContainText("STOP was not confirmed: robot 3");
});

test("shares the socket of a robot on this machine when there is a list of peers", async ({
  page,
  oranje,
}) => {
  test.skip(!process.env.ORANJE_OTHER_ADDRESS, "fixed ports need a network namespace");
  await oranje.run("key", "team.key");
  const network = (port) =>
    [
      "network.key_file=team.key",
      `network.port=${port}`,
      "network.peers=127.0.0.1:47001,127.0.0.1:47002",
    ].flatMap((setting) => ["--set", setting]);
  const [first] = [1, 2].map((robot) => oranje.robot("--robot", String(robot), ...network(47000 + robot)));
  await page.goto((await oranje.console("--network", ...network(47001))).url);
  const second = page.getByRole("button", { name: "Robot 2", exact: true });
  await expect(page.getByRole("button", { name: "Robot 1", exact: true })).toContainText("no base");
  await expect(second).toContainText(/loss \d%|pose lost/);
  await first.end();
  await second.click();
  await expect(page.getByText("Loss to console")).toBeVisible();
  await expect(async () => {
    await press(page, "Start");
    expect((await oranje.ask(2, "RobotStatus")).game.phase).toBe("PLAYING");
  }).toPass();
});

test.describe(() => {
  test.use({ allowedErrors: /^WebSocket connection to .* failed/ });

  test("looks stale while the console is hung or gone, and comes back by itself", async ({
    page,
    oranje,
  }) => {
    oranje.robot();
    const first = await oranje.console();
    await page.goto(first.url);
    await expect(page.locator('[data-module="motion"]')).toContainText("running");
    first.child.kill("SIGSTOP");
    await expect(page.locator("main")).toHaveClass("stale");
    await expect(page.getByRole("alert")).toContainText("s old");
    await first.end();
    await oranje.console("--port", new URL(first.url).port);
    await expect(page.locator("main")).not.toHaveClass("stale");
    await press(page, "Start");
    await expect(page.getByRole("status", { name: "Game state" })).toHaveText("playing");
  });
});

test("answers only to its own name and its own page", async ({ oranje }) => {
  const { url } = await oranje.console();
  expect(new URL(url).hostname).toBe("127.0.0.1");
  const statusOf = (path, headers) =>
    new Promise((resolve, reject) => {
      const settle = (response) => {
        resolve(response.statusCode);
        response.socket.destroy();
      };
      get(url + path, { headers }, settle)
        .on("upgrade", settle)
        .on("error", reject);
    });
  const upgrade = {
    Connection: "Upgrade",
    Upgrade: "websocket",
    "Sec-WebSocket-Version": "13",
    "Sec-WebSocket-Key": Buffer.alloc(16).toString("base64"),
  };
  expect(await statusOf("", {})).toBe(200);
  expect(await statusOf("report.js", {})).toBe(404);
  expect(await statusOf("", { Host: "example.org" })).toBe(403);
  expect(await statusOf("socket", { ...upgrade, Origin: new URL(url).origin })).toBe(101);
  expect(await statusOf("socket", { ...upgrade, Origin: "http://example.org" })).toBe(403);
  expect(await statusOf("socket", { ...upgrade, Host: "example.org", Origin: "http://example.org" })).toBe(
    403,
  );
});

test("lets another machine watch, and control only with the token", async ({ page, oranje }) => {
  const address = process.env.ORANJE_OTHER_ADDRESS;
  test.skip(!address, "this user may not make a network namespace");
  oranje.robot();
  const { url } = await oranje.console("--listen", address);
  await page.goto(url.split("#")[0]);
  await expect(page.locator('[data-module="motion"]')).toContainText("running");
  await expect(page.getByRole("button", { name: "Start", exact: true })).toBeDisabled();
  await page.keyboard.press("Escape");
  await expect(page.getByRole("alert")).toContainText("needs the token");
  await page.goto(url);
  await press(page, "Start");
  await expect(page.getByRole("status", { name: "Game state" })).toHaveText("playing");
  expect(page.url()).not.toContain("token");
});
