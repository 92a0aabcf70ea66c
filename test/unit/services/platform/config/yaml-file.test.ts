import Type from 'typebox';
import { expect, test } from 'vitest';
import { readYaml } from '../../../../../services/platform/config/yaml-file.ts';
import { fileWith } from '../../../../support/data-files.ts';

const read = (text) => readYaml(fileWith(text, 'a.yaml'), Type.Object({})).value;

test('lines may end in a lone carriage return', () => {
  expect(read('a: 1\rb: two\u00a0words\r')).toEqual({ a: 1, b: 'two\u00a0words' });
});

test.each(['a:\n  b:\u00a01', 'a:\n\u00a0\u00a0b: 1'])(
  'a no-break space in %j is named',
  (text) => {
    expect(() => read(text)).toThrow(/a.yaml, line 2: it has a no-break space/);
  },
);
