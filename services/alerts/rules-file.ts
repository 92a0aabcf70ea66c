import Type from 'typebox';
import type { Rule } from '../../streams/alerts/rule.ts';
import type { MeasureName } from '../../streams/catalogue/index.ts';
import { SYSTEM } from '../../streams/universe.ts';
import { readYaml } from '../config/yaml-file.ts';
import { packageFile } from '../package-files.ts';

const rulesFileSchema = Type.Object(
  {
    version: Type.Optional(Type.Literal(1)),
    rules: Type.Array(
      Type.Object(
        {
          name: Type.String(),
          measure: Type.String(),
          subjects: Type.Optional(Type.Array(Type.String())),
          severity: Type.Optional(Type.Enum(['warning', 'critical'])),
          above: Type.Optional(Type.Number()),
          below: Type.Optional(Type.Number()),
          at: Type.Optional(Type.Enum(['floor', 'cap'])),
          within: Type.Optional(Type.Number()),
        },
        { additionalProperties: false },
      ),
    ),
  },
  { additionalProperties: false },
);

export function readRules(path = packageFile('defaults/rules.yaml')): Rule[] {
  return readYaml(path, rulesFileSchema).value.rules.map((rule) => ({
    subjects: [SYSTEM],
    severity: 'warning',
    ...rule,
    measure: rule.measure as MeasureName,
  }));
}
