import { createHash } from 'node:crypto';
import { expect, it } from 'vitest';
import { ENGINE_VERSION } from '../../../streams/engine.ts';
import { OPERATORS } from '../../../streams/measures/operators.ts';
import { stateShapes } from '../../support/type-shapes.ts';

it('has the state that its version stands for', () => {
  const shapes = stateShapes();
  expect(shapes.get('EngineState')).toContain('.models.market.dates<Array 0>: string');
  expect(shapes.size).toBeGreaterThan(OPERATORS.length / 2);
  for (const [name, lines] of shapes) {
    expect(
      createHash('sha256').update(lines.join('\n')).digest('hex').slice(0, 16),
      `The state of ${name} has changed shape. Raise ENGINE_VERSION, and only then update the snapshots`,
    ).toMatchSnapshot(`engine ${ENGINE_VERSION}, ${name}`);
  }
});
