import type { VNode } from 'preact';

export interface Choice<Id extends string> {
  label: string;
  options: readonly { id: Id; label: string }[];
  chosen: string;
  onChoose: (id: Id) => void;
}

/** One of a few, all in view. */
export function Segments<Id extends string>({
  label,
  options,
  chosen,
  onChoose,
}: Choice<Id>): VNode {
  return (
    <div class="segments" role="group" aria-label={label}>
      {options.map(({ id, label }) => (
        <button key={id} type="button" aria-pressed={id === chosen} onClick={() => onChoose(id)}>
          {label}
        </button>
      ))}
    </div>
  );
}

/** One of many. */
export function Select<Id extends string>({ label, options, chosen, onChoose }: Choice<Id>): VNode {
  return (
    <select
      aria-label={label}
      value={chosen}
      onChange={({ currentTarget }) => {
        const id = currentTarget.value as Id;
        // Only the owner's answer changes what shows, so a choice that is refused does not stick.
        currentTarget.value = chosen;
        onChoose(id);
      }}
    >
      {options.map(({ id, label }) => (
        <option key={id} value={id}>
          {label}
        </option>
      ))}
    </select>
  );
}
