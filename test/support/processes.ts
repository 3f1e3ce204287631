import { execFileSync } from 'node:child_process';

/** The processes of this machine, as `ps` sees them. */
export function processes() {
  const table = execFileSync('ps', ['-A', '-ww', '-o', 'pid=,ppid=,rss=,args='], {
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
  });
  return Array.from(table.matchAll(/^ *(\d+) +(\d+) +(\d+) (.*)/gm), ([, id, parent, kilobytes, command]) => ({
    id: Number(id),
    parent: Number(parent),
    megabytes: Number(kilobytes) / 1024,
    command,
  }));
}

/** The megabytes that a process and its children hold. */
export function memoryOf(pid: number) {
  return processes().reduce(
    (sum, { id, parent, megabytes }) => sum + (id === pid || parent === pid ? megabytes : 0),
    0,
  );
}
