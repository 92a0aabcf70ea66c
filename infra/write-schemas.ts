// npm run schemas: writes the messages' JSON Schemas into schemas/.
import { writeFileSync } from 'node:fs';
import { SCHEMA_DOCUMENTS } from '../streams/messages/json-schemas.ts';

for (const [name, document] of Object.entries(SCHEMA_DOCUMENTS)) {
  writeFileSync(`schemas/${name}`, JSON.stringify(document));
}
