import { skewedStudent, type SkewedStudent } from '../statistics/skewed-student.ts';

/** A law of standardised errors, as a likelihood needs it. */
interface ErrorLaw {
  /** −ln f(z). Sets the three derivatives of that, by z, by 1/ν and by ξ. */
  surprise(z: number): number;
  byZ: number;
  byTail: number;
  bySkew: number;
}

export class NormalErrors implements ErrorLaw {
  byZ = 0;
  readonly byTail = 0;
  readonly bySkew = 0;

  surprise(z: number): number {
    this.byZ = z;
    return 0.5 * (z * z + Math.log(2 * Math.PI));
  }
}

export class StudentErrors implements ErrorLaw {
  byZ = 0;
  byTail = 0;
  bySkew = 0;
  private readonly degrees: number;
  private readonly law: SkewedStudent;
  private readonly lawByTail: SkewedStudent;
  private readonly lawBySkew: SkewedStudent;

  /** `tail` is 1/ν, in which the likelihood stays well shaped as the law nears the normal. */
  constructor(
    tail: number,
    private readonly skew: number,
  ) {
    this.degrees = 1 / tail;
    this.law = skewedStudent(this.degrees, skew);
    this.lawByTail = slopesOf((shift) => skewedStudent(1 / (tail + shift), skew));
    this.lawBySkew = slopesOf((shift) => skewedStudent(1 / tail, skew + shift));
  }

  surprise(z: number): number {
    const { degrees, skew, law, lawByTail, lawBySkew } = this;
    const x = law.centre + law.scale * z;
    const stretch = x < 0 ? skew : 1 / skew;
    const y = x * stretch;
    const logKernel = Math.log(1 + (y * y) / (degrees - 2));
    const byY = ((degrees + 1) * y) / (degrees - 2 + y * y);
    const byX = byY * stretch;
    const byDegrees = 0.5 * (logKernel - (byY * y) / (degrees - 2));
    this.byZ = byX * law.scale;
    this.byTail =
      byX * (lawByTail.centre + lawByTail.scale * z) -
      lawByTail.logPeak -
      degrees * degrees * byDegrees;
    this.bySkew =
      byX * (lawBySkew.centre + lawBySkew.scale * z) -
      lawBySkew.logPeak -
      (byY * Math.abs(y)) / skew;
    return 0.5 * (degrees + 1) * logKernel - law.logPeak;
  }
}

/** The constants' derivatives, by central differences. */
function slopesOf(lawAt: (shift: number) => SkewedStudent): SkewedStudent {
  const step = 1e-5;
  const [above, below] = [lawAt(step), lawAt(-step)];
  const slope = (key: keyof SkewedStudent): number => (above[key] - below[key]) / (2 * step);
  return { centre: slope('centre'), scale: slope('scale'), logPeak: slope('logPeak') };
}
