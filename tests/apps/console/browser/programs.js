// The fixtures: `oranje` runs the real programs, and `page` fails a test that leaves an error in the browser's console.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { promisify } from "node:util";
import { expect, test as base } from "@playwright/test";

const program = join(process.env.ORANJE_BUILD, "bin/oranje");
const lenient = ["--set", "supervisor.heartbeat_timeout=5", "--set", "supervisor.start_timeout=30"];

class Programs {
  running = [];

  constructor(folder) {
    this.folder = folder;
    this.bus = basename(folder);
  }

  async run(...words) {
    return (await promisify(execFile)(program, words, { cwd: this.folder })).stdout;
  }

  async ask(robot, message, bus = this.bus) {
    return JSON.parse(await this.run("bus", "ask", message, "--bus", bus, "--robot", String(robot)));
  }

  start(...words) {
    const child = spawn(program, [...words, "--bus", this.bus], {
      cwd: this.folder,
      env: { PATH: process.env.PATH },
    });
    const started = { child, output: "", ended: once(child, "exit") };
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (started.output += text));
    started.end = () => {
      child.kill("SIGCONT");
      child.kill("SIGTERM");
      return started.ended;
    };
    this.running.push(started);
    return started;
  }

  async withAddress(started) {
    await expect.poll(() => started.output).toMatch(/Console: \S+\n/);
    return Object.assign(started, { url: /Console: (\S+)/.exec(started.output)[1] });
  }

  console(...words) {
    return this.withAddress(
      this.start("console", ...(words.includes("--port") ? [] : ["--port", "0"]), ...words),
    );
  }

  robot(...words) {
    return this.start("run", ...lenient, ...words);
  }

  match(...words) {
    return this.start("sim", "--duration", "600", "--set", "simulator.team_size=2", ...lenient, ...words);
  }
}

export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern for the fixtures that are needed
  oranje: async ({}, use) => {
    const programs = new Programs(await mkdtemp(join(tmpdir(), "oranje-page-")));
    await use(programs);
    await Promise.all(programs.running.map((each) => each.end()));
    await rm(programs.folder, { recursive: true });
  },
  allowedErrors: [/^$/, { option: true }],
  // The page closes before the programs end.
  page: async ({ page, oranje, allowedErrors }, use) => {
    const errors = [];
    page.on(
      "console",
      (message) => ["error", "warning"].includes(message.type()) && errors.push(message.text()),
    );
    page.on("pageerror", (error) => errors.push(String(error)));
    await use(page);
    await page.close();
    expect(
      errors.filter((error) => !allowedErrors.test(error)),
      oranje.running.map((each) => each.output).join(""),
    ).toEqual([]);
  },
});

export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

/** Drags between two points of the field, in metres. */
export async function dragOnField(page, length, from, to) {
  const grass = await page.locator(".grass").boundingBox();
  const at = ({ x, y }) => [
    grass.x + grass.width * (0.5 + x / length),
    grass.y + grass.height / 2 - (grass.width * y) / length,
  ];
  await page.mouse.move(...at(from));
  await page.mouse.down();
  await page.mouse.move(...at(to), { steps: 3 });
  await page.mouse.up();
}
