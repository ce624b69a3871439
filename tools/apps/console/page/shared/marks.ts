export interface Mark {
  time: number;
  kind: "goal_for" | "goal_against" | "set_piece" | "restart" | "lost";
  robot: number;
  text: string;
}

/** Each kind has its own shape as well as its own colour. */
export const markSigns: Record<Mark["kind"], [sign: string, meaning: string]> = {
  goal_for: ["▲", "goal for"],
  goal_against: ["▼", "goal against"],
  set_piece: ["○", "set piece"],
  restart: ["■", "restart"],
  lost: ["✕", "pose lost"],
};
