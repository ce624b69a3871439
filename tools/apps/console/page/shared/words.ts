/** "GO_TO" gives "go to". */
export function inWords(name: string): string {
  return name.toLowerCase().replace(/_/g, " ");
}

export function clock(seconds: number, decimals = 0): string {
  const steps = Math.floor(Math.max(seconds, 0) * 10 ** decimals + 1e-6) / 10 ** decimals;
  return `${Math.floor(steps / 60)}:${(steps % 60).toFixed(decimals).padStart(decimals > 0 ? decimals + 3 : 2, "0")}`;
}

export function percent(share: number | undefined, decimals = 0): string {
  return share === undefined || Number.isNaN(share) ? "–" : `${(100 * share).toFixed(decimals)}%`;
}

export function offset(seconds: number | null | undefined): string {
  if (seconds === undefined || seconds === null) return "–";
  const size = Math.abs(seconds);
  if (size < 0.0005) return "0 ms";
  return (seconds < 0 ? "−" : "+") + (size < 1 ? `${Math.round(size * 1000)} ms` : `${size.toFixed(1)} s`);
}

export function briefly(value: number): string {
  return Number.isInteger(value) ? String(value) : String(Number(value.toPrecision(4)));
}
