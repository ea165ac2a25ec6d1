import { generateInstance, InputError } from '@flipcenter/problem';
import { expect, it } from 'vitest';
import { certificateText, checkCertificate, parseCertificate, type Certificate } from './certificate';

const window = [4, 0, 9];
const certificate: Certificate = {
  uid: 'a "quoted" name',
  lowerBound: 7,
  facts: [
    { kind: 'pair', inputs: [0, 1], distance: 5, method: 'two-sat' },
    { kind: 'core', inputs: [0, 1, 2], lengths: [3, 3, 1], method: 'narrowing', window },
    { kind: 'core', inputs: [0, 1, 3], lengths: [3, 3, 1], method: 'sat', window },
  ],
};
const text = certificateText(certificate);

it('reads what it wrote, and writes each window once', () => {
  expect(parseCertificate(text, 'c.json')).toEqual(certificate);
  expect(JSON.parse(text).windows).toEqual([window]);
});

it('writes format 2 only for hints that a reader of format 1 would drop', () => {
  const [pair, core] = certificate.facts;
  const root = { input: 1, triangle: [4, 0, 9] } as const;
  expect(JSON.parse(text).format).toBe(1);
  for (const fact of [
    { ...pair, split: 0 },
    { ...core, horizon: 0 },
    { ...core, root },
  ]) {
    const newer = { ...certificate, fingerprint: 'f00d', facts: [fact] };
    expect(JSON.parse(certificateText(newer))).toMatchObject({ format: 2, instance_fingerprint: 'f00d' });
    expect(parseCertificate(certificateText(newer), 'c.json')).toEqual(newer);
  }
});

it.each([
  [text.slice(0, 50), /c\.json: this is not JSON/],
  ['{"content_type":"CGSHOP2026_Solution"}', /not a certificate/],
  [text.replace('"format":1', '"format":3'), /format: this release reads only the formats 1 and 2/],
  [text.replace('"window":0', '"window":3'), /facts\[1\]: there is no window 3/],
  [text.replace('[0,1,2]', '[0,1,1]'), /facts\[1\]: an input is named twice/],
  [text.replace('[3,3,1]', '[3,3]'), /facts\[1\]: a core needs one length/],
  [text.replace('"distance":5', '"distance":-5'), /facts\[0\]\.distance/],
])('names the place of damage %#', (damaged, message) => {
  expect(() => parseCertificate(damaged, 'c.json')).toThrow(InputError);
  expect(() => parseCertificate(damaged, 'c.json')).toThrow(message);
});

it('checks facts of format 1, which have a window or no hint at all', async () => {
  const released = `{"content_type":"flipcenter_certificate","format":1,"instance_uid":"rirs-90-8-seed5","lower_bound":16,
    "windows":[[6,43,87,86,37,59,31,36,42,57,3,82,11,14,80,12,69,70,8,84,21,53]],
    "facts":[
      {"kind":"pair","inputs":[0,1],"distance":11,"method":"narrowing","window":0},
      {"kind":"pair","inputs":[0,3],"distance":12,"method":"narrowing"},
      {"kind":"pair","inputs":[1,3],"distance":8,"method":"narrowing"}]}`;
  const instance = generateInstance('rirs', { points: 90, inputs: 8, seed: 5 });
  const verdictOn = (content: string) => checkCertificate(instance, parseCertificate(content, 'c.json'));
  expect(await verdictOn(released)).toEqual({ valid: true, lowerBound: 16 });
  expect((await verdictOn(released.replace('"distance":11', '"distance":14'))).valid).toBe(false);
});
