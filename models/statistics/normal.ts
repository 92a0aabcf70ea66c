const ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

/** φ(x), the standard normal density. */
export function normalDensity(x: number): number {
  return Math.exp(-0.5 * x * x) / ROOT_TWO_PI;
}

/** Φ(x), to about 13 significant digits however far into the lower tail. */
export function normalCdf(x: number): number {
  if (Math.abs(x) < 2.5) return 0.5 + normalDensity(x) * centralSeries(x);
  const tail = normalDensity(x) * millsRatio(Math.abs(x));
  return x < 0 ? tail : 1 - tail;
}

/** (Φ(x) − ½)/φ(x) = x + x³/3 + x⁵/(3·5) + … */
function centralSeries(x: number): number {
  let sum = x;
  for (let odd = 3, term = x; Math.abs(term) > 1e-17; odd += 2) {
    term *= (x * x) / odd;
    sum += term;
  }
  return sum;
}

/** Φ(−x)/φ(x) = 1/(x + 1/(x + 2/(x + …))), Laplace's continued fraction. */
function millsRatio(x: number): number {
  let denominator = x;
  for (let k = Math.ceil(12 + 400 / (x * x)); k > 0; k--) denominator = x + k / denominator;
  return 1 / denominator;
}

// Wichura's rational approximations (algorithm AS 241): eight coefficients of the numerator,
// then eight of the denominator, highest power first.
const CENTRE = Float64Array.of(
  2509.0809287301227,
  33430.57558358813,
  67265.7709270087,
  45921.95393154987,
  13731.69376550946,
  1971.5909503065513,
  133.14166789178438,
  3.3871328727963665,
  5226.495278852854,
  28729.085735721943,
  39307.89580009271,
  21213.794301586597,
  5394.196021424751,
  687.1870074920579,
  42.31333070160091,
  1,
);
const TAIL = Float64Array.of(
  7.745450142783414e-4,
  0.022723844989269184,
  0.2417807251774506,
  1.2704582524523684,
  3.6478483247632045,
  5.769497221460691,
  4.630337846156546,
  1.4234371107496835,
  1.0507500716444169e-9,
  5.475938084995345e-4,
  0.015198666563616457,
  0.14810397642748008,
  0.6897673349851,
  1.6763848301838038,
  2.053191626637759,
  1,
);
const FAR_TAIL = Float64Array.of(
  2.0103343992922881e-7,
  2.7115555687434876e-5,
  0.0012426609473880784,
  0.026532189526576124,
  0.29656057182850487,
  1.7848265399172913,
  5.463784911164114,
  6.657904643501103,
  2.0442631033899397e-15,
  1.421511758316446e-7,
  1.8463183175100548e-5,
  7.868691311456133e-4,
  0.014875361290850615,
  0.1369298809227358,
  0.599832206555888,
  1,
);

/** Φ⁻¹(p), to about 15 digits; ∓Infinity at 0 and 1. */
export function normalQuantile(p: number): number {
  const offset = p - 0.5;
  if (Math.abs(offset) <= 0.425) return offset * rational(CENTRE, 0.180625 - offset * offset);
  if (p === 0 || p === 1) return offset * Infinity;
  const depth = Math.sqrt(-Math.log(Math.min(p, 1 - p)));
  const size = depth <= 5 ? rational(TAIL, depth - 1.6) : rational(FAR_TAIL, depth - 5);
  return offset < 0 ? -size : size;
}

function rational(coefficients: Float64Array, x: number): number {
  let numerator = 0;
  let denominator = 0;
  for (let i = 0; i < 8; i++) {
    numerator = numerator * x + coefficients[i];
    denominator = denominator * x + coefficients[i + 8];
  }
  return numerator / denominator;
}
