// AssemblyScript: the inner loops of DefaultDraws, four draws at a time. `npm run build:kernel`
// compiles it to compiled.ts. draw-sums.ts says what it works out, and its test has a plain twin.

export const MOST_FIRMS: i32 = 65536;
const MOST_DRAWS: i32 = 4096;

// Where each array lies in memory. First what the caller writes and reads, by firm:
export const LOSSES: usize = 0; // i32
export const TILTED: usize = LOSSES + 4 * MOST_FIRMS; // f64
export const GROWTH: usize = TILTED + 8 * MOST_FIRMS; // f64
export const SUMS: usize = GROWTH + 8 * MOST_FIRMS; // two f32
// Then scratch, by firm and by draw:
const STARTS: usize = SUMS + 8 * MOST_FIRMS; // four i32
const STRIDES: usize = STARTS + 16 * MOST_FIRMS; // i32
const CUTS: usize = STRIDES + 4 * MOST_FIRMS; // i32
const EXCESS: usize = CUTS + 4 * MOST_FIRMS; // i32
const WEIGHTS: usize = EXCESS + 4 * MOST_DRAWS; // f32

export function sumDraws(firms: i32, draws: i32, threshold: i32, tilt: f32, seed: i32): void {
  const bytes: usize = 4 * draws;
  const spareBits = 32 - ctz(draws);
  for (let at: usize = 0; at < bytes; at += 16) v128.store(at, i32x4.splat(-threshold), EXCESS);
  for (let firm: usize = 0; firm < <usize>firms; firm++) {
    const start = scramble((seed += GOLDEN_STEP));
    const stride = (scramble((seed += GOLDEN_STEP)) | 1) << spareBits;
    const firstFour = i32x4.mul(i32x4.splat(stride), i32x4(0, 1, 2, 3));
    v128.store(16 * firm, i32x4.add(i32x4.splat(start), firstFour), STARTS);
    store<i32>(4 * firm, 4 * stride, STRIDES);
    store<i32>(4 * firm, <i32>((load<f64>(8 * firm, TILTED) - 0.5) * 4294967296.0), CUTS);
    addLosses(firm, bytes);
  }
  const slope = f32x4.splat(-tilt / <f32>threshold);
  for (let at: usize = 0; at < bytes; at += 16) {
    const excess = f32x4.convert_i32x4_s(v128.load(at, EXCESS));
    v128.store(at, exp(f32x4.mul(slope, excess)), WEIGHTS);
  }
  for (let firm: usize = 0; firm < <usize>firms; firm++) sumEvents(firm, bytes);
}

@inline
function addLosses(firm: usize, bytes: usize): void {
  const loss = v128.load32_splat(4 * firm, LOSSES);
  const stride = v128.load32_splat(4 * firm, STRIDES);
  const cut = v128.load32_splat(4 * firm, CUTS);
  let places = v128.load(16 * firm, STARTS);
  for (let at: usize = 0; at < bytes; at += 16) {
    const lost = v128.and(i32x4.lt_s(places, cut), loss);
    v128.store(at, i32x4.add(v128.load(at, EXCESS), lost), EXCESS);
    places = i32x4.add(places, stride);
  }
}

@inline
function sumEvents(firm: usize, bytes: usize): void {
  const loss = v128.load32_splat(4 * firm, LOSSES);
  const stride = v128.load32_splat(4 * firm, STRIDES);
  const cut = v128.load32_splat(4 * firm, CUTS);
  const gain = f32x4.splat(<f32>(load<f64>(8 * firm, GROWTH) - 1));
  const zero = i32x4.splat(0);
  const reach = i32x4.sub(zero, loss);
  let places = v128.load(16 * firm, STARTS);
  let withIt = zero;
  let withoutIt = zero;
  for (let at: usize = 0; at < bytes; at += 16) {
    const defaults = i32x4.lt_s(places, cut);
    const others = i32x4.sub(v128.load(at, EXCESS), v128.and(defaults, loss));
    const ofAll = v128.load(at, WEIGHTS);
    const weight = f32x4.add(ofAll, f32x4.mul(ofAll, v128.and(defaults, gain)));
    withIt = f32x4.add(withIt, v128.and(weight, i32x4.gt_s(others, reach)));
    withoutIt = f32x4.add(withoutIt, v128.and(weight, i32x4.gt_s(others, zero)));
    places = i32x4.add(places, stride);
  }
  const halves = f32x4.add(
    v128.shuffle<f32>(withIt, withoutIt, 0, 4, 1, 5),
    v128.shuffle<f32>(withIt, withoutIt, 2, 6, 3, 7),
  );
  const sums = f32x4.add(halves, v128.shuffle<f32>(halves, halves, 2, 3, 2, 3));
  v128.store64_lane(8 * firm, sums, 0, SUMS);
}

// e^x to seven digits, as 2^k·e^r. x is held to where a weight times its growth stays finite and
// normal. A draw beyond that is no event, or weighs next to nothing.
@inline
function exp(x: v128): v128 {
  const held = f32x4.pmin(f32x4.pmax(x, f32x4.splat(-60)), f32x4.splat(40));
  const k = f32x4.nearest(f32x4.mul(held, f32x4.splat(Mathf.LOG2E)));
  const r = f32x4.sub(held, f32x4.mul(k, f32x4.splat(Mathf.LN2)));
  let series = f32x4.splat(1.0 / 720);
  series = f32x4.add(f32x4.mul(series, r), f32x4.splat(1.0 / 120));
  series = f32x4.add(f32x4.mul(series, r), f32x4.splat(1.0 / 24));
  series = f32x4.add(f32x4.mul(series, r), f32x4.splat(1.0 / 6));
  series = f32x4.add(f32x4.mul(series, r), f32x4.splat(0.5));
  series = f32x4.add(f32x4.mul(series, r), f32x4.splat(1));
  series = f32x4.add(f32x4.mul(series, r), f32x4.splat(1));
  return i32x4.add(series, i32x4.shl(i32x4.trunc_sat_f32x4_s(k), 23));
}

// A counter with this step, through MurmurHash3's finaliser, gives the random words.
const GOLDEN_STEP: i32 = <i32>0x9e3779b9;

@inline
function scramble(word: i32): i32 {
  const first = (word ^ (word >>> 16)) * <i32>0x85ebca6b;
  const second = (first ^ (first >>> 13)) * <i32>0xc2b2ae35;
  return second ^ (second >>> 16);
}
