// What a robot's messages say, in the page's words.
import { inWords } from "../shared/words";
import type { Robot } from "./protocol";
import { fresh } from "./state";

export function roleOf(robot: Robot): string {
  const plan = fresh(robot.messages.TeamPlan);
  const role = plan?.role_name || plan?.role;
  return role === undefined || role === "NONE" ? "no role" : inWords(role);
}

export function actionOf(robot: Robot): string {
  const plan = fresh(robot.messages.TeamPlan);
  const skill = plan?.skill_name || plan?.skill;
  return skill === undefined || skill === "NONE" ? "idle" : inWords(skill);
}

/** The robot that this one passes to, or is committed to; 0 for none. */
export function partnerOf(robot: Robot): number {
  const failed = 254;
  const commitment = fresh(robot.messages.Commitment);
  const isCommitted = commitment?.initiator === robot.number && commitment.stage < failed;
  return fresh(robot.messages.TeamPlan)?.pass_to || (isCommitted ? commitment.partner : 0);
}

export function batteryOf(robot: Robot): string {
  const volts = fresh(robot.messages.BaseStatus, 5)?.battery_volts;
  return volts ? `${volts.toFixed(1)} V` : "–";
}

/** The worst first. */
export function troublesOf(robot: Robot): string[] {
  const { RobotStatus: heard, WorldState: world, BaseStatus: base } = robot.messages;
  const status = fresh(heard, 2);
  if (!status) return [heard?.value ? `silent for ${heard.age.toFixed(0)} s` : "silent"];
  const wheels = fresh(base, 5);
  return [
    ...status.modules
      .filter((module) => module.state !== "running" && module.state !== "stopped")
      .map((module) => `${inWords(module.name)} ${inWords(module.state)}`),
    !fresh(world) && "no world state",
    wheels?.fault,
    wheels?.stalled && "stalled",
    wheels?.battery_low && "battery low",
    status.base_station_lost && "no base station",
    status.game?.held && "held by a Stop order",
    fresh(world)?.localised === false && "pose lost",
    status.doubt,
  ].filter((trouble): trouble is string => Boolean(trouble));
}
