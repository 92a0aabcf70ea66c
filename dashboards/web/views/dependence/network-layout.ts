import type { Edge } from '../../../../streams/messages/rest/models.ts';
import type { Size } from '../../parts/use-size.ts';

const KINDS = [
  ['sector:', 'Sectors'],
  ['region:', 'Regions'],
];
const LABEL_ROOM_PX = { across: 76, down: 30 };
const HEAD_PX = 10;
/** How far an arrow leaves the straight line, in radians, so that a pair's two do not overlap. */
const BEND = 0.22;

export interface Point {
  x: number;
  y: number;
}

export interface Ring {
  title: string;
  corner: Point;
  centre: Point;
  places: Map<string, Point>;
  largestDiscPx: number;
}

/** A ring of sectors above one of regions, as the two are never linked. Other series join both. */
export function ringsOf(edges: readonly Edge[], { width, height }: Size): Ring[] {
  const nodes = [...new Set(edges.map(({ from }) => from))].sort();
  const others = nodes.filter((node) => !KINDS.some(([prefix]) => node.startsWith(prefix)));
  const grouped = KINDS.flatMap(([prefix, title]) => {
    const groups = nodes.filter((node) => node.startsWith(prefix));
    return groups.length > 0 ? { title, members: [...groups, ...others] } : [];
  });
  const rings = grouped.length > 0 ? grouped : [{ title: '', members: others }];
  // Two groups lie on a line, which takes less room than a ring.
  const shares = rings.map(({ members }) => (members.length > 2 ? 2 : 1));
  const heightOf = (some: number[]): number => some.reduce((sum, share) => sum + share, 0);
  const unit = height / heightOf(shares);
  const most = Math.max(...rings.map(({ members }) => members.length));
  const largestDiscPx = Math.min(36, Math.min(width, height) / Math.max(16, 2 * most));
  return rings.map(({ title, members }, place) => {
    const [top, ringHeight] = [unit * heightOf(shares.slice(0, place)), unit * shares[place]];
    const centre = { x: width / 2, y: top + ringHeight / 2 };
    const spots = aroundSquare(members.length);
    const across = Math.min(width / 2 - LABEL_ROOM_PX.across, 0.35 * height);
    const down = ringHeight / 2 - LABEL_ROOM_PX.down - largestDiscPx;
    const places = new Map(
      spots.map(({ x, y }, i) => [
        members[i],
        { x: centre.x + across * x, y: centre.y + down * y },
      ]),
    );
    return { title, corner: { x: 12, y: top + 16 }, centre, places, largestDiscPx };
  });
}

/** The corners of a regular polygon with a level base, stretched to fill −1 to 1 both ways. */
function aroundSquare(count: number): Point[] {
  const angles = Array.from({ length: count }, (_, i) => (Math.PI * (2 * i + 1)) / count);
  const [xs, ys] = [Math.sin, Math.cos].map((axis) => {
    const values = angles.map(axis);
    const [least, most] = [Math.min(...values), Math.max(...values)];
    return values.map((value) =>
      most - least < 1e-9 ? 0 : (2 * (value - least)) / (most - least) - 1,
    );
  });
  return xs.map((x, i) => ({ x: -x, y: ys[i] }));
}

type Disc = Point & { radius: number };

/** SVG paths of a bent arrow, from one disc's rim to another's. */
export function arrowBetween(from: Disc, to: Disc): { shaft: string; head: string } {
  const angle = Math.atan2(to.y - from.y, to.x - from.x);
  const away = ({ x, y }: Point, distance: number, direction: number): Point => ({
    x: x + distance * Math.cos(direction),
    y: y + distance * Math.sin(direction),
  });
  const back = angle + Math.PI - BEND;
  const start = away(from, from.radius + 3, angle + BEND);
  const bend = away(from, Math.hypot(to.x - from.x, to.y - from.y) / 2, angle + BEND);
  const tip = away(to, to.radius + 3, back);
  const barbs = [-0.45, 0.45].map((turn) => away(tip, HEAD_PX, back + turn));
  const path = (...points: Point[]): string =>
    points.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`).join(' ');
  return {
    shaft: `M${path(start)}Q${path(bend, away(tip, 0.8 * HEAD_PX, back))}`,
    head: `M${path(tip, ...barbs)}z`,
  };
}
