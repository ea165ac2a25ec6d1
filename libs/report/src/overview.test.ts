import { beforeAll, expect, it } from 'vitest';
// eslint-disable-next-line @nx/enforce-module-boundaries -- the set-up of the tests is no lib
import { testProgram } from '../../../tools/test-programs.mjs';
import { overviewHtml } from './overview';
import { parseOverview } from './overview-rows';
import { NARROW, TestBrowser } from './test-browser';

const markup = `</title></script><img src=x>"'&amp;`;
const rows = [
  { uid: markup, points: 4, inputs: 1, objective: 0, lowerBound: 0, report: 'javascript:"a#b?%41.html' },
  { uid: 'middle', points: 500, inputs: 20, objective: 200, lowerBound: 150, report: 'middle.html' },
  { uid: 'large', points: 12500, inputs: 200, objective: 3000, lowerBound: 2999, report: 'large.html' },
];

const browser = new TestBrowser(testProgram('chromium'));
let page;
beforeAll(() => void ({ page } = browser));
const open = (viewport) => browser.open([Buffer.from(overviewHtml(rows))], viewport);

it('lists the totals and each instance, widest gap first, also in a narrow window', async () => {
  await open(NARROW);
  expect(await page.locator('dd').allInnerTexts()).toEqual(['3200', '3149', '51 1.6%', '1 of 3']);
  expect(await page.locator('tbody tr').allInnerTexts()).toEqual([
    'middle\t500\t20\t200\t150\t50\t25.0%',
    'large\t12500\t200\t3000\t2999\t1\t<0.1%',
    `${markup}\t4\t1\t0\t0\t0\t0%`,
  ]);
  expect(await browser.scrollsSideways()).toBe(false);
  expect(await browser.overlaps('svg text')).toEqual([]);
});

it('places each instance by its size and its gap, and links it to its report', async () => {
  const urls = rows.map(({ report }) => browser.write(report, [Buffer.from('<p>A report')]));
  await open();
  const middleOf = async (locator) => {
    const { x, y, width, height } = await locator.boundingBox();
    return { x: x + width / 2, y: y + height / 2 };
  };
  const dot = await middleOf(page.locator('#gaps [href="middle.html"] circle'));
  const labelled = (label) => middleOf(page.locator('#gaps text').getByText(label, { exact: true }));
  expect(Math.abs(dot.x - (await labelled('10K')).x)).toBeLessThan(3);
  expect(Math.abs(dot.y - (await labelled('25%')).y)).toBeLessThan(3);

  for (const part of ['#objectives', '#gaps', 'table']) {
    const links = await page.$$eval(`${part} a`, (all) =>
      all.map((link) => decodeURIComponent(new URL(link.getAttribute('href'), link.baseURI).href)),
    );
    expect(links.sort()).toEqual(urls.map(decodeURIComponent).sort());
  }
  await page.click('#objectives .optimal circle');
  await page.getByText('A report').waitFor();
});

it('gives back its rows, and no rows for another page', () => {
  expect(parseOverview(overviewHtml(rows))).toEqual(rows);
  expect(parseOverview(overviewHtml([]))).toEqual([]);
  expect(parseOverview('<h1>My page</h1>')).toBeUndefined();
});
