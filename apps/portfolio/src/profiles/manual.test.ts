import { expect, it } from 'vitest';
import { StrategyRegistry } from '../wiring/registry';
import { optionsPage, profileJsonSchema } from './manual';

const registry = await StrategyRegistry.load();

it('has a JSON Schema that matches the code (`npm run docs` writes it)', async () => {
  const schema = `${JSON.stringify(profileJsonSchema(registry), null, 2)}\n`;
  await expect(schema).toMatchFileSnapshot('../../profile.schema.json');
});

it('has a list of options that matches the code (`npm run docs` writes it)', async () => {
  await expect(optionsPage(registry)).toMatchFileSnapshot('../../../../docs/options.md');
});

it.each(registry.names)('describes each option of %s, which is listed under its own name', (name) => {
  const { definitions } = profileJsonSchema(registry) as {
    definitions: Record<string, { properties?: object }>;
  };
  for (const option of Object.values(definitions[name].properties ?? {}))
    expect(option.description).toBeTruthy();
  expect(registry.get(name).name).toBe(name);
});
