// Which ball and opponents the field view shows.
import type { Point } from "../../shared/pitch";
import type { Track, WorldState } from "../protocol";

export interface Placed extends Track {
  position: Point;
}

/** A lost robot's sightings are drawn around its guess. */
function placed(track: Track | undefined, { pose }: WorldState): Placed[] {
  if (track?.position) return [{ ...track, position: track.position }];
  if (!track?.relative || !pose) return [];
  const [cos, sin] = [Math.cos(pose.heading), Math.sin(pose.heading)];
  const { x, y } = track.relative;
  return [
    {
      ...track,
      spread: undefined,
      position: { x: pose.x + cos * x - sin * y, y: pose.y + sin * x + cos * y },
    },
  ];
}

const doubt = ({ spread }: Track): number => (spread ? spread.xx + spread.yy : Infinity);

/** The surest of what these robots believe. Tracks that lie within `same` metres are one. */
export function merged(worlds: WorldState[], same: number): { ball?: Placed; opponents: Placed[] } {
  const surestFirst = (tracks: Placed[]) => tracks.sort((a, b) => doubt(a) - doubt(b));
  const opponents: Placed[] = [];
  const all = worlds.flatMap((world) =>
    world.obstacles.filter(({ kind }) => kind !== "TEAMMATE").flatMap((track) => placed(track, world)),
  );
  for (const track of surestFirst(all)) {
    const { x, y } = track.position;
    if (opponents.every(({ position }) => Math.hypot(position.x - x, position.y - y) >= same))
      opponents.push(track);
  }
  return { ball: surestFirst(worlds.flatMap((world) => placed(world.ball, world)))[0], opponents };
}
