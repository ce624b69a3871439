// From dark to light, so the order holds for every kind of colour vision.
const stops = [
  [20, 14, 54],
  [82, 30, 112],
  [152, 52, 112],
  [220, 110, 92],
  [252, 216, 150],
] as const;

/** Red, green and blue for a share from 0 to 1. */
export function heatColour(share: number): number[] {
  const place = Math.min(Math.max(share, 0), 1) * (stops.length - 1);
  const index = Math.min(Math.floor(place), stops.length - 2);
  const [low = stops[0], high = stops[0]] = stops.slice(index);
  return low.map((level, channel) => Math.round(level + ((high[channel] ?? 0) - level) * (place - index)));
}

export const heatGradient = `background: linear-gradient(to right, ${stops.map((stop) => `rgb(${stop.join()})`).join()})`;
