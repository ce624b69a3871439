import { button, type Child, choice, h, pointIn } from "../../shared/dom";
import type { Point } from "../../shared/pitch";
import { ask, reasonOf } from "../link";
import type { Box, Picture } from "../protocol";
import { change, isLive, mayControl, redraw, state, subject } from "../state";

type Kind = "ball" | "obstacle";
type Label = Box & { kind: Kind };

let camera = 0;
let shown: { of: string; time: number; came: number; picture?: Picture; failure?: string } | undefined;
/** While there is one, the picture stays. */
let marking: { of: string; labels: Label[]; kind: Kind; from?: Point; to?: Point } | undefined;

const wanted = (): string => `${subject()}/${camera}`;
const isMarking = (): boolean => marking?.of === wanted();

export async function fetchPicture(): Promise<void> {
  const [of, time] = [wanted(), state.time];
  if (state.tab !== "camera" || isMarking() || (!isLive() && shown?.of === of && shown.time === time)) return;
  try {
    const picture = await ask("picture", { camera });
    if (!isMarking()) [shown, marking] = [{ of, time, came: performance.now(), picture }, undefined];
  } catch (error) {
    const kept = isLive() && shown?.of === of ? shown : { of, came: 0 };
    shown = { ...kept, time, failure: reasonOf(error) };
  }
  redraw();
}

function detections({ percepts }: Picture): Label[] {
  const labelled = (kind: Kind, things: { box?: Box }[]) =>
    things.flatMap(({ box }) => (box && box.w >= 2 && box.h >= 2 ? [{ ...box, kind }] : []));
  return [...labelled("ball", percepts.balls), ...labelled("obstacle", percepts.obstacles)];
}

function boxBetween(from: Point, to: Point): Box {
  return {
    cx: (from.x + to.x) / 2,
    cy: (from.y + to.y) / 2,
    w: Math.abs(from.x - to.x),
    h: Math.abs(from.y - to.y),
  };
}

function outline({ cx, cy, w, h: height, kind }: Label): Child {
  const shape = {
    x: cx - w / 2,
    y: cy - height / 2,
    width: w,
    height,
    rx: kind === "ball" ? Math.min(w, height) / 2 : 0,
  };
  return [h("rect.halo", shape), h("rect", { ...shape, class: `${kind}-box` })];
}

/** A drag adds a box, and a click removes the one under it. */
function markingHandlers(picture: Picture) {
  const within = (event: PointerEvent): Point => {
    const { x, y } = pointIn(event);
    return { x: Math.min(Math.max(x, 0), picture.width), y: Math.min(Math.max(y, 0), picture.height) };
  };
  return {
    pointerdown(event: PointerEvent) {
      if (!marking) return;
      marking.from = marking.to = within(event);
      (event.currentTarget as Element).setPointerCapture(event.pointerId);
    },
    pointermove(event: PointerEvent) {
      if (marking?.from) marking.to = within(event);
      redraw();
    },
    pointerup(event: PointerEvent) {
      if (!marking?.from) return;
      const box = boxBetween(marking.from, within(event));
      const isUnder = ({ cx, cy, w, h: height }: Box) =>
        Math.abs(box.cx - cx) <= w / 2 && Math.abs(box.cy - cy) <= height / 2;
      const smallest = marking.labels.filter(isUnder).sort((a, b) => a.w * a.h - b.w * b.h)[0];
      marking.labels =
        Math.min(box.w, box.h) >= 3
          ? [...marking.labels, { ...box, kind: marking.kind }]
          : marking.labels.filter((label) => label !== smallest);
      marking.from = undefined;
      redraw();
    },
  };
}

async function save(picture: Picture, boxes: Label[]): Promise<void> {
  try {
    const { path } = await ask("save_frame", { camera, jpeg: picture.jpeg, boxes });
    marking = undefined;
    change({ notice: { text: `Saved ${path}`, until: performance.now() + 6000 } });
  } catch (error) {
    change({ notice: { text: `The frame was not saved: ${reasonOf(error)}`, until: Infinity } });
  }
}

function tools(picture: Picture): Child {
  const set = (next: typeof marking) => {
    marking = next;
    redraw();
  };
  const now = marking;
  if (!now || !isMarking()) {
    const { balls, obstacles, line_points } = picture.percepts;
    return [
      h(
        "p.quiet",
        {},
        `Balls (round): ${balls.length}. Obstacles (square): ${obstacles.length}. Line points: ${line_points.length}.`,
      ),
      button("Label this frame", () => set({ of: wanted(), labels: detections(picture), kind: "ball" }), {
        disabled: !mayControl(),
      }),
    ];
  }
  return [
    h("p.quiet", {}, "Drag a box around every ball and robot. Click a box to remove it."),
    h(
      "div.group",
      {},
      choice<Kind>(
        "Mark",
        [
          ["ball", "Ball"],
          ["obstacle", "Obstacle"],
        ],
        now.kind,
        (kind) => set({ ...now, kind }),
      ),
      button("Clear", () => set({ ...now, labels: [] })),
      button("Cancel", () => set(undefined)),
      button("Save", () => void save(picture, now.labels), { class: "primary" }),
    ),
  ];
}

export function cameraPanel(): Child {
  const { picture, failure, came = 0 } = shown?.of === wanted() ? shown : {};
  const age = (performance.now() - came) / 1000;
  const isOld = isLive() && !isMarking() && (failure !== undefined || age > 5);
  const choose = (chosen: number) => {
    camera = chosen;
    redraw();
  };
  const labels = (marking && isMarking() ? marking.labels : picture && detections(picture)) ?? [];
  return [
    choice(
      "Camera",
      [0, 1, 2, 3].map((each): [number, string] => [each, each === 0 ? "Camera 1" : String(each + 1)]),
      camera,
      choose,
    ),
    failure
      ? h("p.bad", {}, `No picture: ${failure}.`)
      : !picture && h("p.quiet", {}, "Asking for a picture…"),
    picture &&
      h(
        "svg.picture",
        {
          class: isOld ? "old" : isMarking() ? "aiming" : "",
          viewBox: `0 0 ${picture.width} ${picture.height}`,
          role: "img",
          "aria-label": "Camera picture",
          on: markingHandlers(picture),
        },
        h("image", {
          href: `data:image/jpeg;base64,${picture.jpeg}`,
          width: picture.width,
          height: picture.height,
        }),
        labels.map(outline),
        marking?.from &&
          marking.to &&
          outline({ ...boxBetween(marking.from, marking.to), kind: marking.kind }),
      ),
    picture && isOld && h("p.bad", {}, `This picture is ${age.toFixed(0)} s old.`),
    picture && tools(picture),
  ];
}
