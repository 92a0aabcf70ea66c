import { InvalidArgumentError } from 'commander';
import type { IndexWeight } from '../../streams/measures/solvency/settings.ts';

/** As the setting's schema has it; importing that would slow every command's start. */
const MOST_COMPONENTS = 100;

/** Reads `eiopa`, or `DAX=0.6,CAC=0.4`. */
export function equityIndex(text: string): 'eiopa' | IndexWeight[] {
  if (text.toLowerCase() === 'eiopa') return 'eiopa';
  const weights = text.split(',').map(weightOf);
  if (weights.length > MOST_COMPONENTS) {
    throw new InvalidArgumentError(`Give at most ${MOST_COMPONENTS} components.`);
  }
  const ids = weights.map(({ instrument }) => instrument);
  const twice = ids.find((id, at) => ids.indexOf(id) !== at);
  if (twice === undefined) return weights;
  throw new InvalidArgumentError(`${twice} comes twice. Give each component once.`);
}

function weightOf(item: string): IndexWeight {
  const at = item.lastIndexOf('=');
  const [instrument, weight] = [item.slice(0, at).trim(), Number(item.slice(at + 1))];
  if (at > 0 && instrument !== '' && weight > 0 && weight < 1e18) return { instrument, weight };
  throw new InvalidArgumentError(
    `"${item}" is not an id with a weight above zero. Give eiopa, or a list as DAX=0.6,CAC=0.4.`,
  );
}
