import { expect, it } from 'vitest';
import { durationText, parseDuration } from './duration';

it('reads seconds, and times with a unit', () => {
  const texts = ['0', '0.5', '1e3', '90s', '10m', '1.5h', '2d'];
  expect(texts.map(parseDuration)).toEqual([0, 0.5, 1000, 90, 600, 5400, 172_800]);
});

it('writes a time in a fitting unit', () => {
  expect([0, 90, 120, 9000].map(durationText)).toEqual(['0s', '90s', '2m', '2.5h']);
});

it.each(['', 's', '-1', '-1m', '10ms', '1h30m', '1.2.3s', 'Infinity'])('refuses "%s"', (text) => {
  expect(parseDuration(text)).toBeUndefined();
});
