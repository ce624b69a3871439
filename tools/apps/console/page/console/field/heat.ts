import { type Child, h } from "../../shared/dom";
import { heatColour, heatGradient } from "../../shared/heat_colours";
import type { Pitch } from "../../shared/pitch";
import { ask } from "../link";
import { isLive, redraw, state, subject } from "../state";

let map: { of: string; time: number; meaning: string; image?: string; low: number; high: number } | undefined;

const wanted = (): string => `${subject()}/${state.layer}`;

function imageOf(shares: number[], columns: number): string {
  const canvas = document.createElement("canvas");
  canvas.width = columns;
  canvas.height = shares.length / columns;
  const pixels = Uint8ClampedArray.from(shares.flatMap((share) => [...heatColour(share), 255]));
  canvas.getContext("2d")?.putImageData(new ImageData(pixels, columns), 0, 0);
  return canvas.toDataURL();
}

export async function fetchHeat(): Promise<void> {
  const [of, time] = [wanted(), state.time];
  if (!state.layer || (!isLive() && map?.of === of && map.time === time)) return;
  const { meaning, columns, values = [] } = await ask("heat_map", { layer: state.layer });
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const image = columns
    ? imageOf(
        values.map((value) => (value - low) / (high - low || 1)),
        columns,
      )
    : undefined;
  map = { of, time, meaning, image, low, high };
  redraw();
}

export function heatImage(pitch: Pitch): Child {
  return (
    map?.of === wanted() &&
    map.image &&
    h("image.heat", { ...pitch.area, href: map.image, preserveAspectRatio: "none" })
  );
}

export function heatKey(): Child {
  if (map?.of !== wanted()) return null;
  return h(
    "span.heat-key",
    {},
    `Robot ${state.robot}: ${map.meaning.replace(/^./, (letter) => letter.toLowerCase())}`,
    map.image && [
      h("span", {}, map.low.toFixed(2)),
      h("i", { style: heatGradient }),
      h("span", {}, map.high.toFixed(2)),
    ],
  );
}
