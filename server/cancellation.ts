import { LSPErrorCodes, ResponseError, type CancellationToken } from 'vscode-languageserver-protocol';

function cancellation(): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled.');
}

export function isCancellation(error: unknown): boolean {
  return error instanceof ResponseError && error.code === LSPErrorCodes.RequestCancelled;
}

export function throwIfCancelled(token: CancellationToken | undefined): void {
  if (token?.isCancellationRequested) throw cancellation();
}

/** Stops waiting for the work, and has `stop` end it. */
export function unlessCancelled<Result>(
  token: CancellationToken | undefined,
  work: Promise<Result>,
  stop?: () => void,
): Promise<Result> {
  return new Promise((resolve, reject) => {
    const cancel = (): void => {
      reject(cancellation());
      stop?.();
    };
    const listening = token?.isCancellationRequested ? void cancel() : token?.onCancellationRequested(cancel);
    void work.then(resolve, reject).finally(() => listening?.dispose());
  });
}
