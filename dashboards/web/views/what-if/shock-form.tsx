import type { VNode } from 'preact';
import type { Shock } from '../../../../streams/messages/rest/what-if.ts';
import { shortPercent } from '../../format/readings.ts';
import { Select } from '../../parts/choice.tsx';
import { Icon } from '../../parts/icon.tsx';
import { Panel } from '../../parts/panel.tsx';
import { groupsBy, nameOf, SYSTEM, universe } from '../../state/universe.ts';
import { setShock, type WholeShock } from './shock.ts';
import { Slider } from './slider.tsx';

const PRESETS: [string, Shock][] = [
  ['Market −20%', { market: -0.2 }],
  ['Spreads ×2', { spreads: [{ subject: SYSTEM, factor: 2 }] }],
  ['Panic', { market: -0.3, correlation: 0.4, spreads: [{ subject: SYSTEM, factor: 3 }] }],
];

interface Props {
  shock: WholeShock;
}

export function ShockForm({ shock }: Props): VNode {
  return (
    <Panel
      area="shock"
      title="Shock"
      meaning="It works on a copy. Live readings and alerts are not touched."
      tools={<button onClick={() => setShock({})}>Clear</button>}
    >
      <div class="panel-body shock">
        <div class="chips">
          {PRESETS.map(([label, preset]) => (
            <button key={label} onClick={() => setShock(preset)}>
              {label}
            </button>
          ))}
        </div>
        <div>
          <h3>Shares</h3>
          <Slider
            label="Market move"
            value={shock.market}
            range={[-0.6, 0.3, 0.01]}
            text={shortPercent}
            onSet={(market) => setShock({ ...shock, market })}
          />
          <p>Each share follows by its beta. DIP and PSD rest on spreads, and so stay.</p>
        </div>
        <div>
          <h3>Dependence</h3>
          <Slider
            label="Correlations"
            value={shock.correlation}
            range={[0, 0.9, 0.05]}
            text={(share) => `${shortPercent(share)} of the way to 1`}
            onSet={(correlation) => setShock({ ...shock, correlation })}
          />
        </div>
        <Spreads shock={shock} />
        <Defaults shock={shock} />
      </div>
    </Panel>
  );
}

function Spreads({ shock }: Props): VNode {
  const factors = new Map([[SYSTEM, 1]]);
  for (const { subject, factor } of shock.spreads) factors.set(subject, factor);
  const set = (changed: Iterable<[string, number]>): void =>
    setShock({
      ...shock,
      spreads: Array.from(changed, ([subject, factor]) => ({ subject, factor })),
    });
  const subjects = [
    ...groupsBy('sector'),
    ...groupsBy('region'),
    ...universe().firms.map(({ id }) => id),
  ];
  return (
    <div>
      <h3>CDS spreads</h3>
      {Array.from(factors, ([subject, factor]) => (
        <Slider
          key={subject}
          label={subject === SYSTEM ? 'All spreads' : nameOf(subject)}
          value={factor}
          range={[0.5, 6, 0.1]}
          text={(times) => `× ${times.toFixed(1)}`}
          onSet={(times) => set(new Map(factors).set(subject, times))}
        >
          {subject !== SYSTEM && (
            <Remove
              subject={subject}
              onRemove={() => set([...factors].filter(([other]) => other !== subject))}
            />
          )}
        </Slider>
      ))}
      <Add
        label="Widen a group or a firm"
        subjects={subjects.filter((subject) => !factors.has(subject))}
        onAdd={(subject) => set([...factors, [subject, 2]])}
      />
    </div>
  );
}

function Defaults({ shock }: Props): VNode {
  const set = (defaults: string[]): void => setShock({ ...shock, defaults });
  return (
    <div>
      <h3>Defaults</h3>
      {shock.defaults.map((id) => (
        <div key={id} class="slider">
          <span>{nameOf(id)}</span>
          <Remove
            subject={id}
            onRemove={() => set(shock.defaults.filter((other) => other !== id))}
          />
        </div>
      ))}
      <Add
        label="Default a firm"
        subjects={universe().firms.flatMap(({ id }) => (shock.defaults.includes(id) ? [] : id))}
        onAdd={(id) => set([...shock.defaults, id])}
      />
    </div>
  );
}

function Add(props: {
  label: string;
  subjects: string[];
  onAdd: (subject: string) => void;
}): VNode {
  const { label, subjects, onAdd } = props;
  const options = [
    { id: '', label: `${label}…` },
    ...subjects.map((id) => ({ id, label: nameOf(id) })),
  ];
  return <Select label={label} options={options} chosen="" onChoose={(id) => id && onAdd(id)} />;
}

function Remove({ subject, onRemove }: { subject: string; onRemove: () => void }): VNode {
  return (
    <button class="quiet" aria-label={`Remove ${nameOf(subject)}`} onClick={onRemove}>
      <Icon name="close" />
    </button>
  );
}
