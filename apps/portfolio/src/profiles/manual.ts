import { entrySchema } from '@flipcenter/race';
import { z } from 'zod';
import type { StrategyRegistry } from '../wiring/registry';
import { profileSchema } from './schema';

// What editors and the manual say about profiles, made from the schemas that check them.

type JsonSchema = z.core.JSONSchema.JSONSchema;

const jsonSchemaOf = (schema: z.ZodType): JsonSchema =>
  z.toJSONSchema(schema, { io: 'input', target: 'draft-7' });

/** The JSON Schema of a profile, with the options of each built-in strategy. Any other name is taken for a plug-in. */
export function profileJsonSchema(registry: StrategyRegistry): JsonSchema {
  const schema = jsonSchemaOf(profileSchema);
  const { options, strategies } = propertiesOf(schema);
  const entry = strategies.items as JsonSchema;
  const optionsOf = (name: string): JsonSchema => ({ $ref: `#/definitions/${name}` });
  const byName = (value: (name: string) => JsonSchema): Record<string, JsonSchema> =>
    Object.fromEntries(registry.names.map((name) => [name, value(name)]));
  options.properties = byName(optionsOf);
  propertiesOf(entry).strategy.examples = registry.names;
  entry.allOf = registry.names.map((name) => ({
    if: { properties: { strategy: { const: name } } },
    then: { properties: { options: optionsOf(name) } },
  }));
  const definitions = byName((name) => ({ ...jsonSchemaOf(registry.get(name).options), $schema: undefined }));
  return { ...schema, title: 'flipcenter profile', definitions };
}

/** The page of the manual that lists every key of a profile and every option of a strategy. */
export function optionsPage(registry: StrategyRegistry): string {
  const sections = [
    '# Profile keys and strategy options',
    '`npm run docs` writes this page from the schemas in the code. [Profiles](profiles.md) explains how to use them.',
    '## A profile',
    tableOf(profileSchema),
    '## An entry of `strategies`',
    tableOf(entrySchema),
    ...registry.names.flatMap((name) => [`## Options of \`${name}\``, tableOf(registry.get(name).options)]),
  ];
  return `${sections.join('\n\n')}\n`;
}

function tableOf(schema: z.ZodType): string {
  const rows = Object.entries(propertiesOf(jsonSchemaOf(schema))).map(([key, property]) => {
    const byDefault = property.default === undefined ? '' : `\`${JSON.stringify(property.default)}\``;
    return [`\`${key}\``, valuesOf(property), byDefault, property.description ?? ''];
  });
  if (rows.length === 0) return 'It has none.';
  return [['key', 'values', 'default', 'meaning'], ['---', '---', '---', '---'], ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`)
    .join('\n');
}

function valuesOf(schema: JsonSchema): string {
  if (schema.anyOf) return schema.anyOf.map(valuesOf).join(' or ');
  const listed = schema.const === undefined ? schema.enum : [schema.const];
  if (listed) return listed.map((value) => `\`${JSON.stringify(value)}\``).join(', ');
  const limits = {
    '≥': schema.minimum,
    '>': schema.exclusiveMinimum,
    '≤': schema.maximum,
    '<': schema.exclusiveMaximum,
  };
  const stated = Object.entries(limits).filter(
    ([, limit]) => Math.abs(Number(limit)) < Number.MAX_SAFE_INTEGER,
  );
  return `${schema.type} ${stated.map((limit) => limit.join(' ')).join(', ')}`.trim();
}

function propertiesOf(schema: JsonSchema): Record<string, JsonSchema> {
  return (schema.properties ?? {}) as Record<string, JsonSchema>;
}
