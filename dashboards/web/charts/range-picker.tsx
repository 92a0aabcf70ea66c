import type { VNode } from 'preact';
import { Segments } from '../parts/choice.tsx';
import { setParams } from '../state/route.ts';
import { DateRange } from './date-range.tsx';
import { chosenDates, currentRange, RANGES, zoomed, zoomTo } from './window.ts';

export function RangePicker(): VNode {
  return (
    <div class="range-picker">
      {zoomed() && <button onClick={() => zoomTo()}>Reset zoom</button>}
      <Segments
        label="Period of the charts"
        options={RANGES}
        chosen={chosenDates() ? '' : currentRange().id}
        onChoose={(range) => setParams({ range, zoom: undefined, from: undefined, to: undefined })}
      />
      <DateRange />
    </div>
  );
}
