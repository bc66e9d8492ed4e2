// Where each part of the drawing goes, in pixels. Levels are to scale near the pump and
// compressed far from it, so that a 2 m suction lift and a 100 m tank both show.

import { clamp } from "../numbers.js";

export const TANK = { width: 84, freeboard: 14, depth: 44, mouth: 31, inset: 15 };
export const PUMP_RADIUS = 18;
const GAUGE_ROOM = 22;
const PARALLEL_PITCH = 52;
const SERIES_PITCH = 58;
const BRANCH_RUN = 60;
const LANE = 34;
const MARGIN = { top: 50, bottom: 62, side: 8, dimension: 28 };

export function planOf(scene, player, size) {
  const { suction, discharge, outlets, pumps, inParallel } = scene;
  const isBranched = outlets.length > 1;
  const trunk = isBranched ? discharge : [...discharge, ...outlets[0].pipes];
  const coreWidth = inParallel ? 116 : SERIES_PITCH * Math.max(pumps.length, 1) - 8;
  const least = {
    suction: 14 + 22 * Math.max(suction.length, 1),
    trunk: isBranched ? BRANCH_RUN + 50 * trunk.length : 40 + 30 * trunk.length,
  };
  const tanksWidth = (TANK.width + 8) * outlets.length + (isBranched ? 0 : MARGIN.dimension - 8);
  const fixed = 2 * MARGIN.side + TANK.width + coreWidth + 2 * GAUGE_ROOM + tanksWidth;
  const width = Math.max(size.width, fixed + least.suction + least.trunk);
  const height = (size.height * width) / size.width;
  const spare = width - fixed - least.suction - least.trunk;
  const runs = { suction: least.suction + 0.25 * spare, trunk: least.trunk + 0.75 * spare };

  const scale = levelScale([scene.source, ...outlets], player, height);
  const axis = scale.y(0);
  const inlet = MARGIN.side + TANK.width + runs.suction;
  const outlet = inlet + coreWidth + 2 * GAUGE_ROOM;
  const router = new Router(player, scale, [...suction, ...trunk, ...outlets[0].pipes][0]);

  const suctionRuns = router.runs(suction, runs.suction);
  const sourceMouth = inlet - TANK.inset - sum(suctionRuns, runs.suction);
  const source = router.tank(scene.source, sourceMouth - TANK.width + TANK.inset, sourceMouth);
  router.fromTank(suction, suctionRuns, source, [inlet, axis]);

  const trunkRuns = router.runs(trunk, isBranched ? runs.trunk - BRANCH_RUN : runs.trunk);
  const firstTank = outlet + (isBranched ? runs.trunk : sum(trunkRuns, runs.trunk));
  const tanks = outlets.map((item, index) => {
    const x = firstTank + index * (TANK.width + 8);
    return router.tank(item, x, x + TANK.inset);
  });
  if (isBranched) {
    const [x, y] = router.onward(trunk, trunkRuns, [outlet, axis], tanks);
    tanks.forEach((tank, index) => {
      const { pipes } = tank.part;
      const shares = pipes.map(() => (tank.mouth[0] - x) / pipes.length);
      // Its fittings stand past those of the branch above it.
      const passed = index && pipes.length === 1 ? tanks[index - 1].mouth[0] + 26 - x : 0;
      router.onward(pipes, shares, [x, y], [tank], tank, { drop: index * LANE, passed });
    });
  } else {
    router.onward(trunk, trunkRuns, [outlet, axis], tanks, tanks[0]);
  }
  const station = { inlet, outlet, ...pumpPlaces(scene, inlet + GAUGE_ROOM, coreWidth, axis) };
  const { pipes, links } = router;
  return { width, height, scale, axis, station, source, tanks, pipes, links };
}

function sum(runs, otherwise) {
  return runs.length ? runs.reduce((total, run) => total + run) : otherwise;
}

function levelScale(tanks, player, height) {
  const ranges = tanks.map(({ path }) => {
    const level = `${path}.level_m`;
    const value = player.value(level);
    return player.isOffered(level) ? player.stops(level) : [value - 1, value + 3];
  });
  const low = Math.min(0, ...ranges.map((stops) => stops[0]));
  const high = Math.max(0, ...ranges.map((stops) => stops.at(-1)));
  const knee = (high - low) / 5;
  const [bottom, top] = [low, high].map((level) => Math.asinh(level / knee));
  const pixels = (height - MARGIN.top - MARGIN.bottom) / (top - bottom);
  return {
    y: (level) => MARGIN.top + (top - Math.asinh(clamp(level, low, high) / knee)) * pixels,
    level: (y) => knee * Math.sinh(top - (y - MARGIN.top) / pixels),
  };
}

function pumpPlaces({ pumps, inParallel }, left, width, axis) {
  const middle = (pumps.length - 1) / 2;
  const places = pumps.map((part, index) =>
    inParallel
      ? { part, x: left + 32, y: axis + (index - middle) * PARALLEL_PITCH }
      : { part, x: left + 25 + index * SERIES_PITCH, y: axis },
  );
  return { pumps: places, left, right: left + width };
}

/** Lays pipes as stairs: each runs level, and climbs at its end away from the pump. */
class Router {
  pipes = [];
  links = []; // joins that are no pipe of the bench, and lose nothing

  constructor(player, scale, firstPipe) {
    this.player = player;
    this.scale = scale;
    const bores = player.stops(`${firstPipe.path}.diameter_mm`);
    this.usualBore = Math.sqrt(bores[0] * bores.at(-1));
  }

  /** A pipe is drawn longer as its slider advances, within its share of the room. */
  runs(pipes, room) {
    return pipes.map(({ path }) => {
      const length = `${path}.length_m`;
      const advance = this.player.position(length) / (this.player.stops(length).length - 1);
      return (room / pipes.length) * (0.62 + 0.38 * advance);
    });
  }

  tank(part, x, mouthX) {
    const surface = this.scale.y(this.player.value(`${part.path}.level_m`));
    return { part, x, surface, mouth: [mouthX, surface + TANK.mouth], isFedFromAbove: true };
  }

  fromTank(pipes, runs, tank, [endX, axis]) {
    let [x, y] = tank.mouth;
    tank.isFedFromAbove = (pipes.length ? this.#endY(pipes[0]) : axis) < y;
    pipes.forEach((part, index) => {
      const endY = this.#endY(part);
      const nextX = index === pipes.length - 1 ? endX : x + runs[index];
      const points = [
        [x, y],
        [x, endY],
        [nextX, endY],
      ];
      const clear = index === 0 ? TANK.inset : 0;
      this.#lay(part, points, { clear: [clear, 0], corner: [x - 14, endY - 14] });
      [x, y] = [nextX, endY];
    });
    this.links.push([
      [x, y],
      [x, axis],
      [endX, axis],
    ]);
  }

  /** Lays pipes towards the tanks `ahead`, and into `tank` if they reach it. */
  onward(pipes, runs, start, ahead, tank = null, { drop = 0, passed = 0 } = {}) {
    let [x, y] = start;
    const underFloors = Math.max(...ahead.map(({ surface }) => surface)) + TANK.depth + 24;
    pipes.forEach((part, index) => {
      const isLast = tank && index === pipes.length - 1;
      const runY = y + (index === 0 ? drop : 0);
      const overhang = isLast && part.hasOwnEnd ? TANK.inset + 16 : 0;
      const nextX = isLast ? tank.mouth[0] - overhang : x + runs[index];
      // A joint whose level was not given is drawn low enough to pass under the tanks.
      const joint = Math.max(this.#endY(part), Math.min(runY, underFloors));
      const endY = part.hasOwnEnd ? this.#endY(part) : isLast ? tank.mouth[1] : joint;
      const points = [
        [x, y],
        [x, runY],
        [nextX, runY],
        [nextX, endY],
      ];
      if (overhang) points.push([tank.mouth[0], endY], tank.mouth);
      if (isLast) tank.isFedFromAbove = (overhang ? endY : runY) < tank.mouth[1];
      const clear = [passed, isLast ? TANK.inset : 0];
      const hasCheckValve = isLast && tank.part.hasCheckValve;
      const below = isLast ? runY - tank.surface : Number.POSITIVE_INFINITY;
      const isCovered = below > -TANK.freeboard - 24 && below < TANK.depth;
      const outside = tank ? [nextX + 15, runY + 13] : [nextX - 17, runY - 17];
      const corner = isCovered ? [tank.x - 12, runY - 17] : outside;
      this.#lay(part, points, { clear, corner, hasCheckValve });
      [x, y] = [nextX, endY];
    });
    return [x, y];
  }

  #endY({ endLevel }) {
    return this.scale.y(this.player.frame.number(endLevel));
  }

  #lay(part, points, more) {
    const bore = this.player.value(`${part.path}.diameter_mm`);
    const thickness = clamp(9.5 * (bore / this.usualBore) ** 0.7, 2, 24);
    this.pipes.push({ part, points, thickness, ...more });
  }
}

export function pathOf(points) {
  return `M${points.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join("L")}`;
}
