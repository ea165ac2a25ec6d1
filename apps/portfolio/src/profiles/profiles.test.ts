import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { generateInstance, InputError, INSTANCE_CLASSES } from '@flipcenter/problem';
import { selectEntries } from '@flipcenter/race';
import { afterAll, describe, expect, it } from 'vitest';
import { STARTERS } from '../wiring/strategies';
import { classOf } from './classify';
import { loadProfile } from './load';

const folder = mkdtempSync(join(tmpdir(), 'flipcenter-profiles-'));
afterAll(() => rmSync(folder, { recursive: true }));

const fixture = (name: string) => join(import.meta.dirname, 'fixtures', name);

function write(name: string, content: unknown) {
  writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
  return join(folder, name);
}

it.each(INSTANCE_CLASSES)('the profile %s finds solutions in every situation', async (kind) => {
  const { entries } = await loadProfile('auto', kind);
  for (const [points, inputs] of [
    [3, 1],
    [320, 20],
    [12_500, 200],
  ]) {
    for (const seconds of [0.1, 2, 60, 86_400]) {
      for (const workers of [1, 2, 64]) {
        const selected = selectEntries(entries, { points, inputs, seconds, workers });
        expect(selected.some(({ strategy }) => STARTERS.includes(strategy))).toBe(true);
      }
    }
  }
});

describe('a profile of the user', () => {
  it('extends another: options are merged, and entries replaced or dropped', async () => {
    write('base.json', {
      strategies: [
        { strategy: 'greedy', options: { starts: 1, candidates: 2 } },
        { strategy: 'anneal' },
        { strategy: 'anneal', from: 0.5 },
      ],
    });
    const load = async (more: object) =>
      (await loadProfile(write('my.json', { extends: 'base.json', ...more }), 'woc')).entries;
    expect(await load({ options: { greedy: { starts: 5 } }, without: ['anneal'] })).toMatchObject([
      { strategy: 'greedy', options: { starts: 5, candidates: 2 } },
    ]);
    expect(await load({ strategies: [{ strategy: 'anneal', share: 3 }] })).toMatchObject([
      { strategy: 'greedy' },
      { share: 3 },
    ]);
  });

  it('extends the built-in profile of each class, also with a byte-order mark', async () => {
    const path = write('auto.json', '\uFEFF{"extends": "auto"}');
    for (const kind of INSTANCE_CLASSES)
      expect(await loadProfile(path, kind)).toEqual(await loadProfile(kind, 'random'));
  });

  it('is read from UTF-16, as PowerShell writes it', async () => {
    writeFileSync(join(folder, 'wide.json'), '\uFEFF{"extends": "rirs"}', 'utf16le');
    expect(await loadProfile(join(folder, 'wide.json'), 'woc')).toEqual(await loadProfile('rirs', 'woc'));
  });

  it('gives an entry only to the classes that it names', async () => {
    const strategies = [
      { strategy: 'greedy', when: { class: 'woc' } },
      { strategy: 'anneal', when: { class: ['random', 'woc'], points: { max: 50 } } },
    ];
    const { entries } = await loadProfile(write('classes.json', { strategies }), 'woc');
    const namesFor = (kind, points) =>
      selectEntries(entries, { class: kind, points, inputs: 2, seconds: 1, workers: 1 }).map(
        (entry) => entry.strategy,
      );
    expect(INSTANCE_CLASSES.map((kind) => namesFor(kind, 50))).toEqual([
      ['anneal'],
      ['greedy', 'anneal'],
      [],
    ]);
    expect(namesFor('woc', 51)).toEqual(['greedy']);
  });

  it.each([
    [
      { strategies: [{ strategy: 'greedy', when: { class: 'rir' } }] },
      /when\.class: expected random, woc, rirs/,
    ],
    [{ strategys: [] }, /bad\.json: Unrecognized key: "strategys"/],
    [{ strategies: [{ strategy: 'greedy', share: -1 }] }, /bad\.json: strategies\[0\]\.share: /],
    [{ strategies: [{ strategy: 'greedy', options: { start: 1 } }] }, /strategies\[0\]\.options: .*"start"/],
    [{ strategies: [{ strategy: 'gredy' }] }, /strategies\[0\]\.strategy: there is no strategy "gredy"/],
    [{ strategies: [{ strategy: 'greedy', from: 0.5, until: 0.5 }] }, /"from" must be less than "until"/],
    [{ options: { greedy: { starts: 'many' } } }, /options\.greedy\.starts: /],
    [{ format: 2 }, /format: this release reads only format 1/],
    [{ extends: 'bad.json' }, /in a circle/],
    [{ plugins: ['missing.mjs'] }, /missing\.mjs: the plug-in cannot be loaded/],
    [{ plugins: [fixture('empty.mjs')] }, /empty\.mjs: the default export is no strategy/],
    [{ plugins: [fixture('twin.mjs')] }, /already a strategy named "greedy"/],
    ['{"strategies": [', /bad\.json: .*JSON/],
  ])('is refused with the place and the cause: %j', async (content, message) => {
    const loading = loadProfile(write('bad.json', content), 'random');
    await expect(loading).rejects.toThrow(InputError);
    await expect(loading).rejects.toThrow(message);
  });
});

it.each([
  ['random', 160, 10],
  ['woc', 160, 10],
  ['rirs', 500, 5],
] as const)('knows a %s instance by its prefix, and without one', (kind, points, inputs) => {
  const instance = generateInstance(kind, { points, inputs, seed: 1 });
  expect(classOf({ ...instance, uid: 'wocky-mesh' })).toBe(kind);
  expect(classOf({ ...instance, uid: 'rirs_1' })).toBe('rirs');
});
