import {
  ErrorCodes,
  ResponseError,
  type CancellationToken,
  type Connection,
  type WorkDoneProgressReporter,
} from 'vscode-languageserver/node';

type Command = (
  args: readonly unknown[],
  token: CancellationToken,
  progress: WorkDoneProgressReporter,
) => Promise<unknown>;

/** What a client can run with `workspace/executeCommand`. */
export class Commands {
  readonly #commands = new Map<string, Command>();

  constructor(connection: Connection) {
    connection.onExecuteCommand(({ command, arguments: args }, token, progress) => {
      const run = this.#commands.get(command);
      if (run) return run(args ?? [], token, progress);
      throw new ResponseError(
        ErrorCodes.InvalidParams,
        `There is no command '${command}'. The commands are: ${this.names.join(', ')}.`,
      );
    });
  }

  get names(): string[] {
    return [...this.#commands.keys()];
  }

  add(name: string, run: Command): void {
    this.#commands.set(name, run);
  }
}
