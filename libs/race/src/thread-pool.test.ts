import { MEGABYTE } from '@flipcenter/problem';
import { expect, it, vi } from 'vitest';
import { ThreadPool } from './thread-pool';

it.each([
  [750, 4000, 0],
  [750, 1000, 1],
  [2000, 16_000, 1],
])('with %i of %i MB in use, ends a thread that comes back %i times', (used, budget, ends) => {
  const rss = vi.spyOn(process.memoryUsage, 'rss').mockReturnValue(used * MEGABYTE);
  const thread = { unref: vi.fn(), terminate: vi.fn() };
  new ThreadPool(new URL('file:///unused.js')).giveBack(thread, 'anneal', budget * MEGABYTE);
  rss.mockRestore();
  expect(thread.terminate).toHaveBeenCalledTimes(ends);
});
