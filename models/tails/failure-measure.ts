/**
 * The expected number of firms that crash, given that one does: all crashes, over the days with
 * any. It runs from 1, if firms never crash together, to the number of firms.
 */
export function failureMeasure(crashDaysByFirm: readonly (readonly number[])[]): number {
  const crashes = crashDaysByFirm.flat();
  return crashes.length / new Set(crashes).size;
}
