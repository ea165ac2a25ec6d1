import { generateInstance, lengthsOf } from '@flipcenter/problem';
import { beforeAll, expect, it } from 'vitest';
// eslint-disable-next-line @nx/enforce-module-boundaries -- the set-up of the tests is no lib
import { testProgram } from '../../../tools/test-programs.mjs';
import { GUTTER } from '../page/matrix-drawing';
import { reportChunks } from './report';
import { NARROW, pageScript, solved, TestBrowser, WIDE } from './test-browser';

const instance = generateInstance('rirs', { points: 30, inputs: 4 });
const solution = solved(instance);
const [a, b, c, d] = lengthsOf(solution);
const [start, end] = solution.paths[3][0];
const triangle = [start, end, instance.inputs[3].vertex[instance.inputs[3].cornerLeftOf(start, end)]];
const window = [2, 3, 5, 7, 11, 13, 17, 19];
const facts = [
  { kind: 'core', inputs: [0, 1], lengths: [a - 1, b - 1] },
  { kind: 'core', inputs: [3, 0, 2], lengths: [d - 1, a, c], root: { input: 3, triangle } },
  { kind: 'pair', inputs: [2, 1], distance: b + c, window },
  { kind: 'pair', inputs: [0, 3], distance: 2 },
];

const script = pageScript();
const browser = new TestBrowser(testProgram('chromium'));
let page;
beforeAll(() => void ({ page } = browser));

function open({ shown = instance, proof = { lowerBound: 7, facts }, meta, viewport = WIDE } = {}) {
  const file = { uid: shown.uid, solution: solved(shown), meta };
  return browser.open(reportChunks(shown, file, script, { proof }), viewport);
}

const text = (selector) => page.innerText(selector);
const edgesOf = (input) =>
  Array.from(instance.inputs[input].edges()).flatMap((u, i, ends) => (i % 2 ? [] : [[u, ends[i + 1]]]));
const sorted = (edges) => edges.map((edge) => edge.toSorted().join()).sort();

/** The middle of a cell, in pixels from the corner of the matrix. */
async function placeOf(row, column, inputs = 4) {
  const size = ((await page.locator('#matrix-extent').boundingBox()).width - GUTTER) / inputs;
  return { x: GUTTER + (column + 0.5) * size, y: GUTTER + (row + 0.5) * size };
}

it('marks the inputs and the stuck triangle of a core, with a sentence', async () => {
  await open();
  await page.click('#cores button');
  expect(await text('#fact-claim')).toBe(
    `Inputs 0, 2 and 3 cannot meet within ${a}, ${c} and ${d - 1} rounds.`,
  );
  expect(await text('#fact-note')).toContain(`The triangle ${triangle.join('–')} of input 3 is stuck`);
  expect(await page.locator('#lengths .in-fact span:first-child').allInnerTexts()).toEqual(['0', '2', '3']);

  await page.keyboard.press('0');
  const { shapes } = await browser.exported();
  expect(shapes('stuck')).toEqual([triangle]);
  expect(sorted(shapes('edges'))).toEqual(sorted(edgesOf(3)));
  const { points } = instance;
  const crosses = ([u, v]) =>
    triangle.some((p, k) => {
      const q = triangle[(k + 1) % 3];
      return points.separates(u, v, p, q) && points.separates(p, q, u, v);
    });
  expect(shapes('input-0').length).toBeGreaterThan(0);
  for (const input of [0, 2])
    expect(sorted(shapes(`input-${input}`))).toEqual(sorted(edgesOf(input).filter(crosses)));

  await page.click('#fact-inputs button');
  expect(await text('#status')).toContain('Input 0 after 0');
  await page.keyboard.press('Escape');
  expect(await page.isVisible('#fact')).toBe(false);
  expect(await page.locator('.in-fact').count()).toBe(0);
  expect(await text('#status')).toContain('Input 0, round 1');
});

it('shows the window of a fact without a root, and says when a fact has neither', async () => {
  await open();
  await page.click('#matrix-view', { position: await placeOf(2, 1) });
  expect(await text('#fact-claim')).toBe(`Inputs 1 and 2 are at least ${b + c} rounds apart.`);
  await page.keyboard.press('0');
  const { shapes } = await browser.exported();
  expect(shapes('window').flat()).toEqual(window);
  const inside = edgesOf(1).filter((edge) => edge.every((point) => window.includes(point)));
  expect(sorted(shapes('input-1'))).toEqual(sorted(inside));
  expect(shapes('input-2')).toEqual([]);

  await page.click('#cores button:nth-child(2)');
  expect(await text('#fact-note')).toContain('names no place');
});

it('colors the pairs that the solution meets exactly, the other pairs, and those without a bound', async () => {
  await open();
  const cells = [
    [1, 2],
    [0, 3],
    [0, 1],
    [2, 1],
    [3, 0],
    [2, 3],
  ];
  const colors = await page.$eval(
    '#matrix-view',
    (canvas, places) => {
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      // Beside the number in the middle.
      return places.map(({ x, y }) => new Uint32Array(data.buffer)[(y - 11) * canvas.width + x - 11]);
    },
    await Promise.all(cells.map(([row, column]) => placeOf(row, column))),
  );
  expect(new Set(colors).size).toBe(3);
  expect(colors.slice(3)).toEqual(colors.slice(0, 3));
  await page.hover('#matrix-view', { position: await placeOf(0, 1) });
  expect(await text('#matrix-cell')).toBe('Inputs 0 and 1 have no pair bound.');
});

it('fits 200 inputs into a narrow window, and reaches each cell by mouse and by keys', async () => {
  const shown = generateInstance('rirs', { points: 12, inputs: 200 });
  const pairs = [
    { kind: 'pair', inputs: [199, 198], distance: 2 },
    { kind: 'pair', inputs: [199, 197], distance: 1 },
  ];
  await open({ shown, proof: { lowerBound: 2, facts: pairs }, viewport: NARROW });
  const overflow = () => page.$eval('#matrix', (box) => box.scrollWidth - box.clientWidth);
  expect(await overflow()).toBe(0);
  await page.check('#enlarge');
  expect(await browser.scrollsSideways()).toBe(false);

  const scrolled = await overflow();
  await page.$eval('#matrix', (box) => box.scrollTo(box.scrollWidth, box.scrollHeight));
  const { x, y } = await placeOf(199, 198, 200);
  await page.click('#matrix', { position: { x: x - scrolled, y: y - scrolled } });
  expect(await text('#fact-claim')).toBe('Inputs 198 and 199 are at least 2 rounds apart.');
  expect(await browser.outOfView('#fact, #stage')).toEqual([]);
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.press('Enter');
  expect(await text('#fact-claim')).toBe('Inputs 197 and 199 are at least 1 round apart.');
});

it('shows the higher of the two stated bounds, and says that the proof is not checked', async () => {
  await open({ meta: { lower_bound: 5 } });
  expect(await text('#bound')).toBe('7');
  expect(await text('#bound-source')).toContain('has not checked');
  await open({ meta: { lower_bound: 9 }, proof: { lowerBound: 7, facts: [] } });
  expect(await text('#bound')).toBe('9');
  expect(await text('#bound-source')).toContain('The proof is of only 7');
  expect(await text('#proof-section')).toMatch(/not checked[^]*no pair bounds[^]*no cores/);
});
