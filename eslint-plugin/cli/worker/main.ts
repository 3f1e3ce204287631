import { on } from 'node:events';
import { fileHandler } from './handle-file.js';
import type { Job, Outcome, Task } from './protocol.js';

/** Waits until the message is out, so that if the next file kills this process, the pool knows which it was. */
function send(message: Outcome | 'ready'): Promise<void> {
  return new Promise((resolve) =>
    process.send!(message, (error: Error | null) => (error ? process.exit() : resolve())),
  );
}

process.on('disconnect', () => process.exit());

let handle: ((job: Job) => Promise<Outcome>) | undefined;
for await (const [message] of on(process, 'message')) {
  if (handle) {
    await send(await handle(message as Job));
  } else {
    handle = await fileHandler(message as Task);
    await send('ready');
  }
}
