import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { CATALOGUE, type MeasureName } from '../../../../streams/measures/catalogue.ts';
import { explained } from '../../../glossary.ts';
import { Empty, Panel } from '../../parts/panel.tsx';
import { linkTo, param } from '../../state/route.ts';
import { universe } from '../../state/universe.ts';

export function MeasureList({ chosen }: { chosen: MeasureName }): VNode {
  const [search, setSearch] = useState('');
  const found = universe()
    .measures.filter((name) => {
      const { label, meaning } = CATALOGUE[name];
      return `${name} ${label} ${meaning}`.toLowerCase().includes(search.toLowerCase());
    })
    .sort((a, b) => CATALOGUE[a].label.localeCompare(CATALOGUE[b].label));
  const list = useRef<HTMLUListElement>(null);
  useEffect(() => {
    const entry = list.current?.querySelector<HTMLElement>('[aria-current=true]');
    list.current?.scrollTo({ top: entry?.offsetTop });
  }, []);
  return (
    <Panel
      area="catalogue"
      title="Catalogue"
      tools={
        <input
          type="search"
          aria-label="Search the measures"
          placeholder="Search"
          onInput={({ currentTarget }) => setSearch(currentTarget.value)}
        />
      }
    >
      {found.length === 0 && <Empty>No measure matches the search.</Empty>}
      <ul ref={list} class="menu">
        {found.map((measure) => (
          <li key={measure}>
            <a
              href={linkTo('measures', { measure, range: param('range') })}
              aria-current={measure === chosen}
            >
              <b>{CATALOGUE[measure].label}</b>
              <span>{explained(measure)}</span>
            </a>
          </li>
        ))}
      </ul>
    </Panel>
  );
}
