import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { describe, expect, it } from 'vitest';
import { cgroupCores, cgroupMemory } from './cgroups';
import { childBytes, countChild } from './child-memory';
import { memoryLimit } from './limits';
import { memoryBudget } from './memory';
import { MEGABYTE as M, parseSize, sizeText } from './size';

describe('a size', () => {
  it.each([
    ['900M', 900 * M],
    ['4G', 4096 * M],
    ['1.5g', 1536 * M],
    ['512 MiB', 512 * M],
    ['2GB', 2048 * M],
    ['2048K', 2 * M],
  ])('reads %s', (text, bytes) => expect(parseSize(text)).toBe(bytes));

  it.each(['', '900', '0G', '-1G', 'G', '1e3M', '4X', '1G2'])('is not "%s"', (text) => {
    expect(parseSize(text)).toBeUndefined();
  });

  it('is written in whole megabytes, rounded up', () => {
    expect([100 * M + 1, 2048 * M, 1500 * M].map(sizeText)).toEqual(['101M', '2G', '1500M']);
  });
});

describe('control groups', () => {
  const VERSION_2 = '30 24 0:26 / /sys/fs/cgroup rw,nosuid shared:4 - cgroup2 cgroup2 rw,nsdelegate\n';
  const version1 = (root: string, controllers: string) =>
    `36 32 0:33 ${root} /sys/fs/cgroup/${controllers} rw - cgroup cgroup rw,${controllers}\n`;
  const system =
    (mounts: string, groups: string, files: Record<string, string | number>) => (path: string) => {
      if (path === '/proc/self/mountinfo') return mounts;
      if (path === '/proc/self/cgroup') return groups;
      const content = files[path.replace('/sys/fs/cgroup/', '')];
      return content === undefined ? undefined : `${content}\n`;
    };

  it('limit nothing where there are none, or none has a limit', () => {
    const unlimited = system(
      VERSION_2 + version1('/', 'memory') + version1('/', 'cpu'),
      '0::/\n4:memory:/\n1:cpu:/',
      {
        'memory.max': 'max',
        'cpu.max': 'max 100000',
        'memory/memory.limit_in_bytes': '9223372036854771712',
        'cpu/cpu.cfs_quota_us': -1,
        'cpu/cpu.cfs_period_us': 100_000,
      },
    );
    for (const read of [unlimited, () => undefined]) {
      expect([cgroupMemory(0, read), cgroupCores(read)]).toEqual([Infinity, Infinity]);
    }
  });

  it('of version 2 give the least limit on the way to the top', () => {
    const read = system(VERSION_2, '0::/slurm/job_7/step_0\n', {
      'slurm/memory.max': 8192 * M,
      'slurm/job_7/memory.max': 2048 * M,
      'slurm/job_7/memory.high': 1024 * M,
      'slurm/job_7/step_0/memory.max': 'max',
      'slurm/cpu.max': '150000 100000',
      'slurm/job_7/step_0/cpu.max': '400000 100000',
    });
    expect([cgroupMemory(0, read), cgroupCores(read)]).toEqual([1024 * M, 1.5]);
  });

  it('of version 1 are found in a container that mounts only its own part', () => {
    const mounts = VERSION_2 + version1('/docker/a', 'memory') + version1('/docker/a', 'cpu,cpuacct');
    const read = system(mounts, '4:memory:/docker/a/inner\n3:cpuset:/\n2:cpu,cpuacct:/docker/a\n0::/\n', {
      'memory/memory.limit_in_bytes': 900 * M,
      'memory/inner/memory.limit_in_bytes': 700 * M,
      'cpu,cpuacct/cpu.cfs_quota_us': 200_000,
      'cpu,cpuacct/cpu.cfs_period_us': 100_000,
    });
    expect([cgroupMemory(0, read), cgroupCores(read)]).toEqual([700 * M, 2]);
  });

  it('of version 1 tell the limit of a group above that is not mounted', () => {
    const read = system(version1('/pod/a', 'memory'), '4:memory:/pod/a\n', {
      'memory/memory.stat': `hierarchical_memory_limit ${500 * M}`,
    });
    expect(cgroupMemory(0, read)).toBe(500 * M);
  });

  it('leave less by what other processes hold, but not by cached files', () => {
    const read = system(VERSION_2, '0::/\n', {
      'memory.max': 1000 * M,
      'memory.stat': `anon ${300 * M}\nfile ${650 * M}\nshmem ${20 * M}`,
    });
    expect(cgroupMemory(100 * M, read)).toBe(780 * M);
  });
});

describe('a budget', () => {
  it('is the wish of the user only where the machine has that much', () => {
    expect(memoryLimit(M)).toEqual({ bytes: M, source: 'user' });
    expect(memoryLimit(2 ** 52).source).not.toBe('user');
  });

  it('counts a child process for as long as it runs', async () => {
    const memory = memoryBudget(100_000 * M);
    const child = spawn('sleep', ['1000']);
    countChild(child.pid!, 10_000 * M);
    countChild(child.pid!, 50_000 * M);
    expect(childBytes()).toBe(50_000 * M);
    expect(memory.free()).toBeLessThan(50_000 * M);
    child.kill();
    await once(child, 'exit');
    expect(childBytes()).toBe(0);
    expect(memory.free()).toBeGreaterThan(90_000 * M);
  });
});
