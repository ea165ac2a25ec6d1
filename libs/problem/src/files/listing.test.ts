import { mkdirSync, mkdtempSync, rmSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { afterEach, beforeEach, expect, it } from 'vitest';
import { Random } from '../random';
import { smallInstance } from '../testing';
import { InputError } from './input-error';
import { instanceChunks, parseInstance } from './instance-file';
import { LIMITS } from './limits';
import { listInstances, listSolutions } from './listing';

let root;
beforeEach(() => void (root = mkdtempSync(join(tmpdir(), 'flipcenter é '))));
afterEach(() => rmSync(root, { recursive: true }));

const instance = (uid, points = 6) =>
  Buffer.concat([...instanceChunks({ ...smallInstance('grid', points, 2), uid })]);

function write(name, content) {
  mkdirSync(dirname(join(root, name)), { recursive: true });
  writeFileSync(join(root, name), content);
  return join(root, name);
}

/** The uid of each entry that loads, and the message of each that does not. */
async function outcomes(paths, onCopy?) {
  const failure = (error) =>
    error instanceof InputError ? error.message.replaceAll(root, '') : Promise.reject(error);
  const entries = await listInstances(paths, onCopy);
  return Promise.all(entries.map((entry) => entry.load().then(({ uid }) => uid, failure)));
}

const { instance_uid, ...lateUid } = JSON.parse(instance('e', 1500).toString());
const mixed = {
  'n10.JSON': instance('b'),
  'n9.json': instance('a'),
  'o/deep é/c.json.GZ': gzipSync(instance('c')),
  'o/utf16.json': Buffer.from(`\ufeff${instance('d')}`, 'utf16le'),
  'p.json': Buffer.from(JSON.stringify({ ...lateUid, instance_uid })),
  'a.solution.json': Buffer.from('{"instance_uid":"a","flips":[[],[]]}'),
  'b.certificate.json': Buffer.from('{"instance_uid":"b","fac'),
  'package.json': Buffer.from('{"name":"x"}'),
  'list.json': Buffer.from('[1]'),
  'notes.txt': Buffer.from('text'),
  '._n9.json': Buffer.of(0, 5, 22, 7),
  '__MACOSX/o/x.json': Buffer.of(0, 5, 22, 7),
};

it('finds the instances among the other files of a folder, in natural order', async () => {
  for (const [name, content] of Object.entries(mixed)) write(name, content);
  symlinkSync(root, join(root, 'o', 'loop'));
  expect(await outcomes([root])).toEqual([...'abcde']);
  expect((await listInstances([root])).map(({ uid }) => uid)).toEqual([...'abcde']);
});

it('says which JSON files it skips', async () => {
  const files = { ...mixed, '.hidden.json': instance('f'), 'answer.json': mixed['a.solution.json'] };
  for (const [name, content] of Object.entries(files)) write(`folder/${name}`, content);
  for (const path of [join(root, 'folder'), write('all.zip', zipSync(files))]) {
    const notes: string[] = [];
    await listInstances([path], (note) => notes.push(note.slice(path.length)));
    expect(notes).toEqual([
      '/.hidden.json: skipped, since it is hidden',
      '/answer.json: skipped, since it is a solution',
      '/list.json: skipped, since it has no "triangulations"',
      '/package.json: skipped, since it has no "triangulations"',
      ': skipped 2 files with the name of a solution, a certificate or bounds',
    ]);
  }
});

it('knows a Git LFS pointer, whatever it stands for', async () => {
  const pointer = 'version https://git-lfs.github.com/spec/v1\noid sha256:01\nsize 92\n';
  write('folder/a.json.gz', pointer);
  expect(await outcomes([join(root, 'folder'), write('b.json', pointer), write('c.zip', pointer)])).toEqual(
    ['/folder/a.json.gz', '/b.json', '/c.zip'].map((name) =>
      expect.stringContaining(`${name}: this is a Git LFS pointer`),
    ),
  );
});

it('finds the same in a zip, whatever its name', async () => {
  expect(await outcomes([write('all.dat', zipSync({ top: mixed }))])).toEqual([...'abcde']);
});

it('lists solutions the same way', async () => {
  const { 'a.solution.json': solution, 'n9.json': other } = mixed;
  const entries = await listSolutions([write('all.zip', zipSync({ 'x.json': solution, 'y.json': other }))]);
  expect(entries).toHaveLength(1);
  expect((await entries[0].load()).solution.paths).toEqual([[], []]);
});

it('gives one error for each bad input, and keeps the others', async () => {
  write('batch/1.json', instance('cut').subarray(0, 20));
  write('batch/2.json', instance('good'));
  write('empty/notes.txt', '');
  const paths = ['batch', 'nowhere', 'empty'].map((name) => join(root, name));
  const answer = write('s.json', '{"instance_uid":"good","flips":[]}');
  const cutZip = write('cut.zip', zipSync(mixed).subarray(0, 99));
  expect(await outcomes([...paths, answer, cutZip])).toEqual([
    expect.stringMatching(/^\/batch\/1.json: .*cut off/),
    'good',
    '/nowhere: cannot be read: no such file or folder',
    expect.stringMatching(/^\/empty: holds no instance/),
    '/s.json: this is a solution, not an instance',
    expect.stringMatching(/^\/cut.zip: the zip is damaged or cut off/),
  ]);
});

it('leaves out a copy, and refuses another instance with the same uid', async () => {
  write('1.json', instance('a'));
  write('2.json.gz', gzipSync(instance('a')));
  write('3.json', instance('a', 7));
  const copies = [];
  expect(await outcomes([root], (message) => copies.push(message))).toEqual([
    'a',
    expect.stringMatching(/^\/3.json: duplicate instance_uid "a": \/1.json has it too/),
  ]);
  expect((await listInstances([root])).map(({ path }) => path)).toEqual([join(root, '1.json'), undefined]);
  expect(copies).toEqual([expect.stringMatching(/2.json.gz: left out/)]);
});

it('refuses a file past the size limit', async () => {
  truncateSync(write('huge.json', ''), LIMITS.bytes + 1);
  expect(await outcomes([root, join(root, 'huge.json')])).toEqual(
    Array(2).fill(expect.stringMatching(/too large/)),
  );
});

it.each([
  [2 ** 31, /unpacked, it is too large/],
  [1000, /damaged.*too many bytes/],
])('refuses a zip entry that states the size %d', async (size, cause) => {
  const zip = Buffer.from(zipSync({ 'a.json': Buffer.alloc(1e6, ' '), 'b.json': instance('b') }));
  zip.writeUInt32LE(size, zip.indexOf('PK\x01\x02') + 24);
  expect(await outcomes([write('a.zip', zip)])).toEqual([expect.stringMatching(cause), 'b']);
});

it('never reads a damaged zip as other content', async () => {
  const random = new Random(1);
  for (let run = 0; run < 300; run++) {
    const zip = zipSync({ 'a.json': instance('a') }, { level: run % 2 ? 0 : 6 });
    zip[random.below(zip.length)] ^= 1 << random.below(8);
    const [entry] = await listInstances([write('a.zip', zip)]);
    const result = await entry.load().catch((error) => error);
    if (result instanceof Error) expect(result).toBeInstanceOf(InputError);
    else expect(result).toEqual(parseInstance(instance('a'), 'a'));
  }
});
