import type { VNode } from 'preact';
import { seriesColour } from '../state/theme.ts';
import { groupsBy, nameOf } from '../state/universe.ts';

const SHAPES = [
  'M-4 0a4 4 0 1 0 8 0a4 4 0 1 0 -8 0',
  'M-3.5 -3.5h7v7h-7z',
  'M0 -5l4.5 8h-9z',
  'M0 -5l5 5l-5 5l-5 -5z',
];

/** Each sector has a shape as well as a colour. */
export function sectorStyle(sector: string | undefined): { d: string; color: string } {
  const sectors = groupsBy('sector');
  const place = sector === undefined ? sectors.length : sectors.indexOf(`sector:${sector}`);
  return { d: SHAPES[place % SHAPES.length], color: `var(--${seriesColour(place)})` };
}

export function SectorLegend(): VNode {
  return (
    <div class="legend">
      {groupsBy('sector').map((group) => (
        <span key={group}>
          <svg class="sector-mark" viewBox="-5 -5 10 10" aria-hidden="true">
            <path {...sectorStyle(group.replace('sector:', ''))} />
          </svg>
          {nameOf(group)}
        </span>
      ))}
    </div>
  );
}
