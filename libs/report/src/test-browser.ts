// What the tests of the pages share. No part of the product imports it.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { flipToDelaunay } from '@flipcenter/geometry';
import { compactPath, type Instance, type Solution } from '@flipcenter/problem';
import { buildSync } from 'esbuild';
import { chromium, type Browser, type Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';

export const WIDE = { width: 1400, height: 700 };
export const NARROW = { width: 360, height: 700 };

export function pageScript(): string {
  const entry = fileURLToPath(new URL('../page/main.ts', import.meta.url));
  return buildSync({ entryPoints: [entry], bundle: true, write: false }).outputFiles[0].text;
}

/** A solution whose center is the Delaunay triangulation. */
export function solved({ inputs }: Instance): Solution {
  return { paths: inputs.map((input) => compactPath(input, flipToDelaunay(input.clone()))) };
}

export interface ExportedView {
  readonly svg: string;
  readonly name: string;
  /** Where the dots of the points are. */
  readonly places: number[][];
  /** The shapes of a layer by their point indices, which are right while all points are in view. */
  shapes(layer: string): number[][];
}

/** One Chromium page for the tests of a file. A test fails when the page throws, logs or loads anything. */
export class TestBrowser {
  page!: Page;
  private readonly folder = mkdtempSync(join(tmpdir(), 'flipcenter-report-'));

  constructor(executablePath: string) {
    const faults: unknown[] = [];
    let browser: Browser | undefined;
    beforeAll(async () => {
      browser = await chromium.launch({ executablePath });
      this.page = await browser.newPage({ offline: true });
      this.page.on('pageerror', (error) => faults.push(error));
      this.page.on('console', (message) => faults.push(message.text()));
      this.page.on('request', (request) => request.isNavigationRequest() || faults.push(request.url()));
    });
    afterEach(() => expect(faults.splice(0)).toEqual([]));
    afterAll(async () => {
      await browser?.close();
      rmSync(this.folder, { recursive: true });
    });
  }

  /** Writes a file into the folder of the pages, and returns its URL. */
  write(name: string, chunks: Iterable<Uint8Array>): string {
    writeFileSync(join(this.folder, name), Buffer.concat([...chunks]));
    return pathToFileURL(join(this.folder, name)).href;
  }

  async open(chunks: Iterable<Uint8Array>, viewport = WIDE): Promise<void> {
    await this.page.setViewportSize(viewport);
    await this.page.goto(this.write('page.html', chunks));
    await this.drawn();
  }

  async drawn(): Promise<void> {
    await this.page.evaluate(
      'new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))',
    );
  }

  async exported(): Promise<ExportedView> {
    const [download] = await Promise.all([this.page.waitForEvent('download'), this.page.keyboard.press('s')]);
    const svg = readFileSync(await download.path(), 'utf8');
    const points = [...svg.matchAll(/cx="(.*?)" cy="(.*?)"/g)].map(([, x, y]) => `${x} ${y}`);
    const cornersOf = (shape: string): number[] =>
      shape.split('L').map((place) => points.indexOf(place.replace(/[Zm].*/, '')));
    return {
      svg,
      name: download.suggestedFilename(),
      places: points.map((place) => place.split(' ').map(Number)),
      shapes: (layer) => svg.match(`id="${layer}" d="(.*?)"`)?.[1].split('M').slice(1).map(cornersOf) ?? [],
    };
  }

  /** The text of each two elements that cover each other. */
  overlaps(selector: string): Promise<string[][]> {
    return this.page.$$eval(selector, (elements) => {
      const boxes = elements.map((element) => element.getBoundingClientRect());
      return boxes.flatMap((a, i) =>
        boxes.slice(0, i).flatMap((b, k) => {
          const apart = a.right <= b.left || b.right <= a.left || a.bottom <= b.top || b.bottom <= a.top;
          return apart ? [] : [[elements[k].textContent, elements[i].textContent]];
        }),
      );
    });
  }

  /** The text of each element that is not wholly in the window, or that something else covers. */
  outOfView(selector: string): Promise<string[]> {
    return this.page.$$eval(selector, (elements) =>
      elements
        .filter((element) => {
          const { left, right, top, bottom } = element.getBoundingClientRect();
          const shows = (x: number, y: number): boolean =>
            element.contains(element.ownerDocument.elementFromPoint(x, y));
          return !shows(left + 1, top + 1) || !shows(right - 1, bottom - 1);
        })
        .map((element) => element.textContent),
    );
  }

  scrollsSideways(): Promise<boolean> {
    return this.page.evaluate('document.documentElement.scrollWidth > innerWidth');
  }
}
