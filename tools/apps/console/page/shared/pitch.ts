import { type Child, h } from "./dom";

export interface Point {
  x: number;
  y: number;
}

export interface Field {
  length: number;
  width: number;
  margin: number;
  circle_radius: number;
  lines: [number, number, number, number][];
  walls: [number, number, number, number][];
  landmarks: [id: number, x: number, y: number][];
  ball_radius: number;
  robot_radius: number;
  set_pieces: boolean;
}

/** Draws any field 1000 units long, times `zoom`, so that text and lines have one size on all of them. */
export class Pitch {
  readonly scale: number;

  constructor(
    readonly field: Field,
    private readonly zoom = 1,
    private readonly centre: Point = { x: 0, y: 0 },
  ) {
    this.scale = (1000 * zoom) / field.length;
  }

  get viewBox(): string {
    const margin = (this.field.margin * this.scale) / this.zoom + 8;
    const [width, height] = [1000 + 2 * margin, this.area.height / this.zoom + 2 * margin];
    return `${this.centre.x * this.scale - width / 2} ${-this.centre.y * this.scale - height / 2} ${width} ${height}`;
  }

  get area(): { x: number; y: number; width: number; height: number } {
    const [width, height] = [this.field.length * this.scale, this.field.width * this.scale];
    return { x: -width / 2, y: -height / 2, width, height };
  }

  at(point: Point): string {
    return `${(point.x * this.scale).toFixed(1)},${(-point.y * this.scale).toFixed(1)}`;
  }

  onField(drawn: Point): Point {
    return { x: drawn.x / this.scale, y: -drawn.y / this.scale };
  }

  through(points: Point[]): string {
    return points.map((point, index) => (index === 0 ? "M" : "L") + this.at(point)).join("");
  }

  markings(): Child {
    const path = (segments: Field["lines"]) =>
      segments
        .map(([x, y, toX, toY]) =>
          this.through([
            { x, y },
            { x: toX, y: toY },
          ]),
        )
        .join("");
    return [
      h("path.line", { d: path(this.field.lines) }),
      h("circle.line", { r: this.field.circle_radius * this.scale }),
      h("path.wall", { d: path(this.field.walls) }),
      h("path.landmark", {
        d: this.field.landmarks.map(([, x, y]) => `M${this.at({ x, y })}m-4,0h8m-4,-4v8`).join(""),
      }),
    ];
  }
}
