// Workers are processes, not threads: one may change folder, print, hang or run out of memory, and the server lives.
import { fork, type ChildProcess } from 'node:child_process';
import {
  createMessageConnection,
  IPCMessageReader,
  IPCMessageWriter,
  ErrorCodes,
  ResponseError,
  type MessageConnection,
} from 'vscode-languageserver-protocol/node';
import { messageOf, stackOf } from './failures.js';

const ROLES = ['analysis', 'config', 'project', 'index', 'workspace'] as const;
export type Role = (typeof ROLES)[number];

export function roleIn(args: readonly string[]): Role | undefined {
  return ROLES.find((role) => args.includes(`--worker=${role}`));
}

/** In a worker: answers the server's calls with the methods of a service. */
export function serve(service: object): void {
  const methods = service as Record<string, (...args: unknown[]) => unknown>;
  const connection = createMessageConnection(new IPCMessageReader(process), new IPCMessageWriter(process));
  connection.onRequest('call', async ({ method, args }: { method: string; args: unknown[] }) => {
    try {
      return await methods[method]!(...args);
    } catch (error) {
      console.error(stackOf(error));
      throw new ResponseError(ErrorCodes.InternalError, messageOf(error));
    }
  });
  connection.onRequest('ready', () => null);
  connection.listen();
  process.on('disconnect', () => process.exit());
}

/** What every worker needs of the server. */
export interface WorkerHost {
  /** The file that the server was started from. */
  readonly entry: string;
  log(message: string): void;
}

interface WorkerOptions {
  readonly cwd?: string;
  /** After so long without a call the process ends, and gives its memory back. */
  readonly idleSeconds: number;
  /** Whether to save memory at some cost in time. */
  readonly isFrugal?: boolean;
  /** Whatever the process was told is lost. */
  readonly onStop?: () => void;
}

interface Running {
  readonly child: ChildProcess;
  readonly connection: MessageConnection;
  readonly ready: Promise<unknown>;
  ending?: Error;
}

const START_SECONDS = 120;

/** Left to itself, V8 lets a heap grow to four times what is in use before it collects. */
const FRUGAL_FLAGS = ['--heap-growing-percent=25', '--max-semi-space-size=8'];

const children = new Set<ChildProcess>();
// One that is stuck in a loop would never notice that the server has gone.
process.on('exit', () => children.forEach((child) => child.kill('SIGKILL')));

export type Methods<Service> = Record<keyof Service, (...args: never[]) => unknown>;

/** A call took longer than it was given. */
export class Overdue extends Error {
  constructor(
    role: Role,
    readonly seconds: number,
  ) {
    super(`The ${role} process did not answer within ${seconds} seconds.`);
  }
}

/** A process that is started by the first call, and again by the first call after it has ended. */
export class Worker<Service extends Methods<Service>> {
  #running: Running | undefined;
  #calls = 0;
  #idle: NodeJS.Timeout | undefined;

  constructor(
    private readonly host: WorkerHost,
    private readonly role: Role,
    private readonly options: WorkerOptions,
  ) {}

  /** A call that takes longer than so many seconds, not counting the start of the process, ends the process. */
  async call<Method extends keyof Service>(
    seconds: number,
    method: Method,
    ...args: Parameters<Service[Method]>
  ): Promise<Awaited<ReturnType<Service[Method]>>> {
    const running = (this.#running ??= this.#start());
    const allow = (limit: number, ending: string | Error): NodeJS.Timeout =>
      setTimeout(() => this.#end(running, ending), limit * 1000);
    let overdue = allow(START_SECONDS, `did not start within ${START_SECONDS} seconds`);
    clearTimeout(this.#idle);
    this.#calls++;
    try {
      await running.ready;
      clearTimeout(overdue);
      overdue = allow(seconds, new Overdue(this.role, seconds));
      return await running.connection.sendRequest('call', { method, args });
    } catch (error) {
      throw running.ending ?? error;
    } finally {
      clearTimeout(overdue);
      if (--this.#calls === 0) this.#idle = setTimeout(() => this.stop(), this.options.idleSeconds * 1000).unref();
    }
  }

  stop(): void {
    if (this.#running) this.#end(this.#running, 'was stopped');
  }

  /** Gives the memory back, unless a call is under way. */
  rest(): void {
    if (this.#calls === 0) this.stop();
  }

  #start(): Running {
    const child = fork(this.host.entry, [`--worker=${this.role}`], {
      cwd: this.options.cwd,
      execArgv: [
        ...process.execArgv.filter((flag) => !flag.startsWith('--inspect')),
        ...(this.options.isFrugal ? FRUGAL_FLAGS : []),
      ],
      stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    });
    children.add(child);
    for (const output of [child.stdout, child.stderr])
      output?.on('data', (text: Buffer) => this.host.log(`[${this.role}] ${text.toString().trimEnd()}`));
    const connection = createMessageConnection(new IPCMessageReader(child), new IPCMessageWriter(child));
    connection.listen();
    const running = { child, connection, ready: connection.sendRequest('ready') };
    child.on('error', (error) => this.#end(running, `failed: ${error.message}`));
    child.on('exit', (code, signal) => this.#end(running, `ended with ${signal ?? `exit code ${code}`}`));
    return running;
  }

  #end(running: Running, ending: string | Error): void {
    if (running !== this.#running) return;
    this.#running = undefined;
    running.ending = ending instanceof Error ? ending : new Error(`The ${this.role} process ${ending}.`);
    running.connection.dispose();
    running.child.kill('SIGKILL');
    children.delete(running.child);
    this.options.onStop?.();
  }
}
