// Linux's control groups are how containers, systemd and Slurm limit a process. A group is a folder, and the limits of
// every folder above it apply too. Version 1 has a tree for each controller, version 2 has one for all, and a machine
// may mount both.
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';

/** The text of a system file, or nothing where it is missing. */
export type ReadFile = (path: string) => string | undefined;

export const readSystemFile: ReadFile = (path) => {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return undefined;
  }
};

/**
 * The bytes that this process may hold under the limits of its groups: each limit less what the group's other
 * processes hold. Cached files do not count, since the system drops them before it kills.
 */
export function cgroupMemory(ownBytes: number, read: ReadFile = readSystemFile): number {
  const rooms = groupFolders('memory', read).map((folder) => {
    const stat = read(`${folder}/memory.stat`) ?? '';
    const field = (name: string): string | undefined => new RegExp(`^${name} (\\d+)$`, 'm').exec(stat)?.[1];
    const limit = Math.min(
      ...['max', 'high', 'limit_in_bytes'].map((name) => limitIn(read(`${folder}/memory.${name}`))),
      limitIn(field('hierarchical_memory_limit')),
    );
    const held =
      Number(field('anon') ?? field('total_rss') ?? 0) + Number(field('total_shmem') ?? field('shmem') ?? 0);
    return Math.max(0, limit - Math.max(0, held - ownBytes));
  });
  return Math.min(...rooms);
}

/** The cores that the CPU quotas of this process's groups amount to. It may be a fraction, or Infinity. */
export function cgroupCores(read: ReadFile = readSystemFile): number {
  const cores = groupFolders('cpu', read).map((folder) => {
    const [quota, period] = read(`${folder}/cpu.max`)?.split(' ') ?? [
      read(`${folder}/cpu.cfs_quota_us`),
      read(`${folder}/cpu.cfs_period_us`),
    ];
    return Number(period) > 0 ? limitIn(quota) / Number(period) : Infinity;
  });
  return Math.min(...cores);
}

/** "No limit" is written as `max`, as −1, or as a number near 2⁶³. */
function limitIn(text: string | undefined): number {
  const value = Number(text);
  return value > 0 && value <= Number.MAX_SAFE_INTEGER ? value : Infinity;
}

/** The folders of this process's group and of the groups above it, as far as they are mounted. */
function groupFolders(controller: string, read: ReadFile): string[] {
  const memberships = linesOf(read('/proc/self/cgroup')).map((line) => {
    const [, controllers = '', ...path] = line.split(':');
    return { controllers: controllers.split(','), path: path.join(':') };
  });
  return linesOf(read('/proc/self/mountinfo')).flatMap((line) => {
    const [mount, fileSystem = ''] = line.split(' - ');
    const [, , , root, mountPoint] = mount.split(' ').map(unescaped);
    const [type, , options = ''] = fileSystem.split(' ');
    if (type !== 'cgroup2' && !(type === 'cgroup' && options.split(',').includes(controller))) return [];
    // The line of version 2 names no controller.
    const group = memberships.find(({ controllers }) =>
      controllers.includes(type === 'cgroup2' ? '' : controller),
    );
    if (!group) return [];
    // A container often mounts only its own part of the tree, whose top is `root`.
    const steps = posix.relative(root, group.path).split('/').filter(Boolean);
    if (steps[0] === '..') return [mountPoint];
    return [mountPoint, ...steps.map((_, depth) => posix.join(mountPoint, ...steps.slice(0, depth + 1)))];
  });
}

function linesOf(text = ''): string[] {
  return text.split('\n').filter(Boolean);
}

/** The table of mounts writes spaces and backslashes in octal. */
function unescaped(field: string): string {
  return field.replace(/\\([0-7]{3})/g, (_, octal: string) => String.fromCharCode(parseInt(octal, 8)));
}
