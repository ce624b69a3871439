import type { Answers } from "./protocol";
import { redraw, state } from "./state";

const retryMs = 500;
const patienceMs = 15_000;
/** A connection that answers nothing for this long is dead, though the system may not say so for minutes. */
const deadAfterMs = 5_000;

let socket: WebSocket | undefined;
let lastId = 0;
let lastHeard = 0;
const waiting = new Map<number, { resolve: (result: never) => void; reject: (error: Error) => void }>();

/** Asks about the team, robot and time in view, unless `details` say otherwise. */
export function ask<Verb extends keyof Answers>(verb: Verb, details: object = {}): Promise<Answers[Verb]> {
  return new Promise((resolve, reject) => {
    if (socket?.readyState !== WebSocket.OPEN) throw new Error("there is no connection to the console");
    const id = ++lastId;
    waiting.set(id, { resolve, reject });
    setTimeout(() => waiting.delete(id) && reject(new Error("the console did not answer")), patienceMs);
    socket.send(
      JSON.stringify({ id, do: verb, team: state.team, robot: state.robot, time: state.time, ...details }),
    );
  });
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Tells the user how a command ended. A failure stays until it is dismissed or replaced. */
export async function command(
  verb: keyof Answers,
  details: object,
  success: string,
  failure: string,
): Promise<boolean> {
  if (verb === "referee" || verb === "pause") state.stopNotice = undefined;
  try {
    await ask(verb, details);
    if (success) state.notice = { text: success, until: performance.now() + 3000 };
    return true;
  } catch (error) {
    state.notice = { text: `${failure}: ${reasonOf(error)}`, until: Infinity };
    return false;
  } finally {
    redraw();
  }
}

// The token leaves the address bar, where others could read it.
function token(): string {
  const given = new URLSearchParams(location.hash.slice(1)).get("token");
  if (given !== null) {
    sessionStorage.setItem("token", given);
    history.replaceState(null, "", location.pathname);
  }
  return sessionStorage.getItem("token") ?? "";
}

async function greet(): Promise<void> {
  state.description = await ask("hello", { token: token() });
  state.connected = true;
}

export function connect(): void {
  const opened = (socket = new WebSocket(`ws://${location.host}/socket`));
  lastHeard = performance.now();
  const giveUp = () => {
    clearInterval(watchdog);
    opened.onopen = opened.onmessage = opened.onclose = null;
    opened.close();
    state.connected = false;
    for (const { reject } of waiting.values()) reject(new Error("the connection to the console was lost"));
    waiting.clear();
    setTimeout(connect, retryMs);
    redraw();
  };
  const watchdog = setInterval(() => {
    if (state.connected && waiting.size === 0) lastHeard = performance.now();
    if (performance.now() - lastHeard > deadAfterMs) giveUp();
  }, retryMs);
  opened.onclose = giveUp;
  opened.onopen = window.onhashchange = () => void greet().catch(() => opened.close());
  opened.onmessage = (event: MessageEvent<string>) => {
    lastHeard = performance.now();
    const reply = JSON.parse(event.data) as { id: number; result: never; error?: string };
    const asker = waiting.get(reply.id);
    waiting.delete(reply.id);
    if (reply.error === undefined) asker?.resolve(reply.result);
    else asker?.reject(new Error(reply.error));
  };
}

/** Repeats `step` for ever, each time after the last has ended, so a slow link is never flooded. */
export function repeat(periodMs: number, step: () => Promise<void>): void {
  const once = async () => {
    const began = performance.now();
    // A step shows its own failures; a lost connection is shown for the whole page.
    if (state.connected && !document.hidden) await step().catch(() => undefined);
    setTimeout(() => void once(), Math.max(periodMs - (performance.now() - began), 5));
  };
  void once();
}
