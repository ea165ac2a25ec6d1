import { Points } from '@flipcenter/geometry';
import { endOf, generateInstance, objectiveOf } from '@flipcenter/problem';
import { beforeAll, expect, it } from 'vitest';
// eslint-disable-next-line @nx/enforce-module-boundaries -- the set-up of the tests is no lib
import { testProgram } from '../../../tools/test-programs.mjs';
import { reportChunks } from './report';
import { summaryOf } from './summary';
import { NARROW, pageScript, solved, TestBrowser, WIDE } from './test-browser';

const instance = generateInstance('rirs', { points: 30, inputs: 3 });
const solution = solved(instance);
const objective = objectiveOf(solution);
const history = [
  { seconds: 0.1, objective: null, lower_bound: 2, strategy: 'exact' },
  { seconds: 0.2, objective: objective + 3, lower_bound: 2, strategy: 'greedy' },
  { seconds: 1.5, objective, lower_bound: 2, strategy: 'anneal' },
];

const script = pageScript();
const browser = new TestBrowser(testProgram('chromium'));
let page;
beforeAll(() => void ({ page } = browser));

const open = (file = {}, shown = instance, viewport = WIDE) =>
  browser.open(reportChunks(shown, { uid: shown.uid, solution, ...file }, script), viewport);
const text = (selector) => page.textContent(selector);
const drawn = () => browser.drawn();
const exported = () => browser.exported();
const picture = () => drawn().then(() => page.$eval('#view', (canvas) => canvas.toDataURL()));
const edgeSet = (ends) => new Set(Array.from(ends, (end, i) => [end, ends[i ^ 1]].sort().join()));

it('shows the figures, and the history with its strategies', async () => {
  await open({ meta: { lower_bound: 2, history } });
  expect(await Promise.all(['#objective', '#bound', '#gap'].map(text))).toEqual(
    [objective, 2, objective - 2].map(String),
  );
  expect(await page.locator('#lengths span:last-child').allTextContents()).toEqual(
    solution.paths.map((path) => `${path.length}`),
  );
  expect(await page.locator('#steps td:last-child').allTextContents()).toEqual(['exact', 'greedy', 'anneal']);
  expect(await page.locator('#chart circle').count()).toBe(3);
});

it('gives the gap as a percentage of the objective', async () => {
  await open({ meta: { lower_bound: objective - 1 } });
  expect(await text('#gap-percent')).toBe(`${(100 / objective).toFixed(1)}%`);
});

it.each([50, 200])('has the bars of %i inputs in view, with labels that stay apart', async (inputs) => {
  const many = generateInstance('rirs', { points: 12, inputs });
  // Empty rounds give the lengths two digits, as on the challenge's instances.
  const paths = solved(many).paths.map((path) => [...path, ...Array(10).fill(new Int32Array())]);
  await open({ solution: { paths } }, many);
  expect(await page.locator('#lengths button').count()).toBe(inputs);
  expect(await browser.outOfView('#lengths button')).toEqual([]);
  expect(await browser.overlaps('#lengths span:not(:empty)')).toEqual([]);

  await page.setViewportSize(NARROW);
  expect(await browser.scrollsSideways()).toBe(false);
  await page.selectOption('#choice', String(inputs - 1));
  expect(await browser.outOfView('nav, #status')).toEqual([]);
});

const step = (seconds, objective, bound, strategy = 'exact') => ({
  seconds,
  objective,
  lower_bound: bound,
  strategy,
});
const risingBound = [
  step(1, 700, 0, 'anneal'),
  ...Array.from({ length: 300 }, (_, i) => step(2 + i / 10, 700, 100 + i)),
  step(35, 480, 399, 'anneal'),
  step(36, 480, 400),
];

it.each([
  ['one step', [step(0, 9, 9)]],
  ['a bound that rises by 1', risingBound],
  ['a small gap at the bottom', [step(0, 90000, 17999), step(4 * 3600, 18000, 17999)]],
  ['a small gap at the top', [step(0.001, 800, 1), step(0.02, 800, 799)]],
])('keeps the labels and the dots of the chart apart, for %s', async (_, history) => {
  await open({ meta: { history } });
  expect(await browser.overlaps('#chart text')).toEqual([]);
  const { objective, lower_bound } = history.at(-1);
  expect(await page.locator('#chart text').allTextContents()).toEqual(
    expect.arrayContaining([String(objective), String(lower_bound)]),
  );
  expect(await page.locator('#chart circle').count()).toBeLessThan(50);
});

it('gives the steps of a bound one row, until each is asked for', async () => {
  await open({ meta: { history: risingBound } });
  expect(await page.locator('#steps tr').allInnerTexts()).toEqual([
    '1.00\t700\t0\tanneal',
    '31.90\t700\t399\texact, 300 steps',
    '35.00\t480\t399\tanneal',
    '36.00\t480\t400\texact',
  ]);
  await page.press('#every-step', ' ');
  expect(await page.locator('#steps tr').count()).toBe(risingBound.length);
});

it('plays a path round by round, with the flips of the round marked', async () => {
  await open();
  await page.click('#lengths button:nth-child(2)');
  const [input, path] = [instance.inputs[1], solution.paths[1]];
  const pictures = new Set();
  for (let round = 0; round <= path.length; round++) {
    const { shapes } = await exported();
    const edges = [...shapes('settled'), ...shapes('others')].flat();
    expect(edgeSet(edges)).toEqual(edgeSet(endOf(input, path.slice(0, round)).edges()));
    expect(edgeSet(shapes('removed').flat())).toEqual(edgeSet(path[round] ?? []));
    pictures.add(await picture());
    await page.keyboard.press('ArrowRight');
  }
  expect(pictures.size).toBe(path.length + 1);
  expect(await text('#status')).toContain('at the center');
  await page.fill('#round', '1');
  expect(await text('#status')).toContain(`Input 1, round 2 of ${path.length}`);
  await page.keyboard.press('ArrowUp');
  await page.keyboard.press(' ');
  await page.getByText('Input 0, round 2 of').waitFor();
});

it('marks a chain as long as the path, in which each flip shares a triangle with the next', async () => {
  await open();
  await page.selectOption('#choice', '2');
  const chain = (await exported()).shapes('chain');
  expect(chain).toHaveLength(solution.paths[2].length);
  for (let i = 1; i < chain.length; i++) {
    expect(chain[i].filter((point) => chain[i - 1].includes(point))).toHaveLength(3);
  }
  await page.click('#chain button:nth-child(3)');
  expect(await text('#status')).toContain('round 3 of');
});

it('says so when a path takes more rounds than its flips need', async () => {
  await open({ solution: { paths: solution.paths.map((path) => [new Int32Array(), ...path]) } });
  await page.keyboard.press('ArrowDown');
  expect(await text('#chain-note')).toContain('fewer rounds');
});

it('pans and zooms, and exports that view', async () => {
  await open();
  const before = await exported();
  expect(before.name).toBe('rirs-30-3-seed1-center.svg');
  expect(before.svg).toMatch(/^<svg xmlns="http:\/\/www.w3.org\/2000\/svg"/);
  await page.mouse.move(300, 300);
  await page.mouse.down();
  await page.mouse.move(310, 295);
  await page.mouse.up();
  const [x, y] = (await exported()).places[0];
  expect(x - before.places[0][0]).toBeCloseTo(10, 1);
  expect(y - before.places[0][1]).toBeCloseTo(-5, 1);
  await page.mouse.wheel(0, -500);
  await drawn();
  expect((await exported()).places.length).toBeLessThan(15);
  await page.click('#fit');
  expect((await exported()).svg).toBe(before.svg);
});

it('draws a large instance again once the view rests', async () => {
  const large = generateInstance('random', { points: 1200, inputs: 1 });
  await open({ solution: solved(large) }, large);
  const before = await picture();
  await page.keyboard.press('+');
  await expect.poll(picture, { timeout: 30_000 }).not.toBe(before);
  expect(await page.$eval('#view', (canvas) => canvas.style.transform)).toBe('');
});

it('keeps text from the files as text', async () => {
  const markup = '</title></script><!--<script><img src=x onerror="document.title=1">&amp;$&';
  await open({ meta: { history: [{ ...history[1], strategy: markup }] } }, { ...instance, uid: markup });
  expect(await text('h1')).toBe(markup);
  expect(await page.title()).toBe(`${markup} · flipcenter`);
  expect(await text('#steps td:last-child')).toBe(markup);
  expect(await page.locator('img').count()).toBe(0);
});

it.each([undefined, 'text', { history: [1], lower_bound: '3' }, { lower_bound: objective + 1 }])(
  'shows no bound and no history for the meta %j',
  async (meta) => {
    await open({ meta });
    expect(await text('#bound')).toBe('–');
    expect(await page.isVisible('#history-section')).toBe(false);
  },
);

it('scales coordinates that no double holds', () => {
  const far = (values) => Array.from(values, (value) => BigInt(value) + 10n ** 350n);
  const points = Points.of(far(instance.points.x), far(instance.points.y));
  expect(summaryOf({ ...instance, points }, { solution }).x).toEqual(summaryOf(instance, { solution }).x);
});
