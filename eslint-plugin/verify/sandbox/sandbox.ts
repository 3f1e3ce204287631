// Starts the process that runs the user's code, and holds it to its limits.
import { fork, type ChildProcess } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { OUT_OF_MEMORY, type Answers, type Reply, type Request, type Run } from './protocol.js';

const MEMORY_POLL_MS = 100;
const SLOWNESS = 15;
const LONGEST_TIMER_MS = 2 ** 31 - 1;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** The process was ended, or ended itself. The message says why, as a sentence about the user's code. */
export class Death extends Error {}

/** The flag lost its prefix in Node 22.13, and the old one is gone from Node 24. */
function permissionFlags(): string[] {
  const isStable = process.allowedNodeEnvironmentFlags.has('--permission');
  return [isStable ? '--permission' : '--experimental-permission', '--allow-fs-read=*'];
}

/** Buffers lie outside the heap and its limit. Only Linux tells how much a busy process holds. */
function megabytesOf({ pid }: ChildProcess): number {
  try {
    return Number(/^VmRSS:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0) / 1024;
  } catch {
    return 0;
  }
}

export class Sandbox {
  readonly #child: ChildProcess;
  readonly #ended: Promise<never>;
  #cause: string | undefined;

  constructor(run: Run) {
    const { cwd, memoryMegabytes, trace } = run;
    const child = fork(join(import.meta.dirname, 'beans-sandbox.js'), {
      cwd,
      execArgv: [...permissionFlags(), `--max-old-space-size=${memoryMegabytes}`, '--no-warnings'],
      // A loader from there would need a worker, and a flag could widen the permissions.
      env: { ...process.env, NODE_OPTIONS: undefined, NODE_V8_COVERAGE: undefined },
      // What the user's code prints must not get into the report.
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    const tooLarge = `It needs more than ${memoryMegabytes} MB of memory.`;
    child.stderr!.setEncoding('utf8').on('data', (text: string) => {
      if (trace) process.stderr.write(text);
      if (/FATAL ERROR: .*(memory|heap)/i.test(text)) this.#cause ??= tooLarge;
    });
    const poll = setInterval(() => megabytesOf(child) > memoryMegabytes && this.#end(tooLarge), MEMORY_POLL_MS);
    // A child that is in a loop would not notice that its parent has gone.
    const onExit = (): void => this.close();
    const onSignal = (signal: NodeJS.Signals): void => {
      this.close();
      process.kill(process.pid, signal);
    };
    process.once('exit', onExit);
    for (const signal of SIGNALS) process.once(signal, onSignal);

    this.#child = child;
    this.#ended = new Promise((_, reject) => {
      child.on('error', (error) => this.#end(`Its process failed: ${error.message}.`));
      child.on('close', (status, signal) => {
        clearInterval(poll);
        process.off('exit', onExit);
        for (const name of SIGNALS) process.off(name, onSignal);
        const ending =
          status === OUT_OF_MEMORY ? tooLarge : `It ends the process, with ${signal ?? `status ${status}`}.`;
        reject(new Death(this.#cause ?? ending));
      });
    });
    this.#ended.catch(() => {});
  }

  /** Rejects with a `Death` where the process is gone, and with an `Error` where the request alone has failed. */
  async ask<Kind extends Request['kind']>(request: Request & { kind: Kind }, seconds: number): Promise<Answers[Kind]> {
    const limit = (cause: string, allowed: number): NodeJS.Timeout =>
      setTimeout(() => this.#end(`${cause} more than ${allowed} s.`), Math.min(allowed * 1000, LONGEST_TIMER_MS));
    // A class that is merely slow to build makes progress, and so gets longer than one that is stuck.
    const [stuck, slow] = [limit('It is stuck for', seconds), limit('Its trials take', seconds * SLOWNESS)];
    const replied = new Promise<Reply>((resolve) => {
      this.#child.on('message', (message: Reply | 'progress') =>
        message === 'progress' ? stuck.refresh() : resolve(message),
      );
    });
    this.#child.send(request, () => {});
    const reply = await Promise.race([replied, this.#ended]).finally(() => {
      [stuck, slow].forEach(clearTimeout);
      this.#child.removeAllListeners('message');
    });
    if ('error' in reply) throw new Error(`${reply.error}${reply.error.endsWith('?') ? '' : '.'}`);
    return reply.answer as Answers[Kind];
  }

  close(): void {
    this.#child.kill('SIGKILL');
  }

  #end(cause: string): void {
    this.#cause ??= cause;
    this.close();
  }
}
