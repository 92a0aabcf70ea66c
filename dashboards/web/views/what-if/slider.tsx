import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';

interface Props {
  label: string;
  value: number;
  range: [least: number, most: number, step: number];
  text: (value: number) => string;
  onSet: (value: number) => void;
  children?: ComponentChildren;
}

/** Shows its value while it is dragged, and sets it when it is let go. */
export function Slider({ label, value, range, text, onSet, children }: Props): VNode {
  const [dragged, setDragged] = useState<number>();
  const [min, max, step] = range;
  const shown = dragged ?? value;
  return (
    <div class="slider">
      <span>{label}</span>
      <b>{text(shown)}</b>
      {children}
      <input
        type="range"
        aria-label={label}
        aria-valuetext={text(shown)}
        {...{ min, max, step }}
        value={shown}
        onInput={({ currentTarget }) => setDragged(currentTarget.valueAsNumber)}
        onChange={({ currentTarget }) => {
          setDragged(undefined);
          onSet(currentTarget.valueAsNumber);
        }}
      />
    </div>
  );
}
