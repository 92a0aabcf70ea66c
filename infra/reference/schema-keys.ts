/** As much of JSON Schema as the pages read. */
export interface Schema {
  type?: string;
  format?: string;
  description?: string;
  default?: unknown;
  /** See `documented`. */
  byDefault?: string;
  const?: unknown;
  enum?: unknown[];
  anyOf?: Schema[];
  items?: Schema;
  maxItems?: number;
  properties?: Record<string, Schema>;
  patternProperties?: Record<string, Schema>;
  required?: string[];
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
}

export interface Key {
  /** Dotted, with [] for an item of a list: `universe.firms[].id`. */
  path: string;
  schema: Schema;
  /** Wherever the mapping that holds it is given. */
  isRequired: boolean;
}

/** The keys below a schema at any depth, each before its own. */
export function keysOf(schema: Schema, parent = ''): Key[] {
  if (schema.anyOf) return schema.anyOf.flatMap((choice) => keysOf(choice, parent));
  if (schema.items) return keysOf(schema.items, `${parent}[]`);
  return Object.entries(schema.properties ?? {}).flatMap(([name, own]) => {
    const path = parent ? `${parent}.${name}` : name;
    const isRequired = (schema.required?.includes(name) ?? false) && own.default === undefined;
    return [{ path, schema: own, isRequired }, ...keysOf(own, path)];
  });
}
