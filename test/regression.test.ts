// Fails when an objective or a bound is worse than its recorded value. `npm run record` records the present ones.
//
// Budgets are in steps, so the results are the same on every machine. Only the steps spent waiting for a SAT solver
// depend on the clock, so the cases with proofs have far more steps than they need.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { challengeInstances, WHERE_TO_GET } from './challenge-instances';
import { nameOf, regressionTable, type Case, type Figures } from './regression-table';
import { flipcenter, ROOT, temporaryFolder, writeGenerated } from './support';

const RECORDS = join(ROOT, 'test/regression.json');
const recording = process.env.RECORD === '1';
const cases: Case[] = JSON.parse(readFileSync(RECORDS, 'utf8'));
const challenge = challengeInstances();
const results = new Map<Case, Figures | 'skipped'>();

function pathOf({ instance }: Case) {
  if (typeof instance === 'string') return challenge.get(instance)!;
  return writeGenerated(temporaryFolder(), instance.class, instance.points, instance.inputs, instance.seed);
}

for (const recorded of cases) {
  const { instance, strategy, steps } = recorded;
  const missing = typeof instance === 'string' && !challenge.has(instance);
  if (missing) results.set(recorded, 'skipped');
  it.skipIf(missing)(`${strategy} is no worse on ${nameOf(recorded)}`, async () => {
    // `bench` verifies the solution.
    const args = ['bench', pathOf(recorded), '--strategy', strategy, '--steps', steps, '--seed', 1, '--json'];
    const { status, stdout, stderr } = await flipcenter(args);
    expect(status, stderr).toBe(0);
    expect(stderr).not.toMatch(/crashed|does not run/);
    const { objective, lower_bound } = JSON.parse(stdout);
    results.set(recorded, { objective, lower_bound });
    if (recording) return;
    expect(objective).toBeLessThanOrEqual(recorded.objective);
    expect(lower_bound).toBeGreaterThanOrEqual(recorded.lower_bound);
    expect(lower_bound).toBeLessThanOrEqual(recorded.objective);
  });
}

afterAll(() => {
  const hint = [...results.values()].includes('skipped') ? `\n${WHERE_TO_GET}` : '';
  process.stdout.write(`\n${regressionTable(cases, results)}${hint}\n\n`);
  if (!recording) return;
  const lines = cases.map((one) => {
    const result = results.get(one);
    return `  ${JSON.stringify(typeof result === 'object' ? { ...one, ...result } : one)}`;
  });
  writeFileSync(RECORDS, `[\n${lines.join(',\n')}\n]\n`);
});
