import { expect, it } from 'vitest';
import { brief, ruleBench, rulesFrom } from '../../../support/rules.ts';

const benchOf = (below) =>
  ruleBench(rulesFrom([{ name: 'cheap', measure: 'price', subjects: 'firms', below }]));

it('goes by what was published, where a rebuild has judged the past otherwise', () => {
  const [published, rebuilt] = [benchOf(10), benchOf(20)];
  published.close({ A: 9, B: 25 });
  rebuilt.close({ A: 21, B: 19 });
  rebuilt.adopt(published.book());
  expect(rebuilt.book().open).toEqual(published.book().open);
  expect(brief(rebuilt.close({ A: 9, B: 21 }))).toEqual([]);
  expect(rebuilt.close({ A: 21, B: 21 })).toMatchObject([
    { episode: published.alerts[0].episode, resolution: 'cleared' },
  ]);
});
