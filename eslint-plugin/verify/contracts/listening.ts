// How a trial listens to an event set.
import type { EventModel } from '../class-model.js';
import { methodOf } from '../reflection.js';
import { literal } from '../samples.js';
import { isObject } from '../snapshot.js';
import { refTo, type Ref, type Trial } from '../trial.js';

const HANDLE_METHODS = ['dispose', 'unsubscribe', 'remove', 'off', 'disconnect', 'cancel', 'close', '[Symbol.dispose]'];

/** An event set, and the event to name where its adder takes one. */
export interface Channel {
  readonly set: EventModel;
  readonly event: string;
}

export interface Listening {
  remove(): Promise<unknown>;
}

/** Declares a listener in the form that the event set takes. `body` is the code of `hear`, as an arrow function. */
export function listenerFor(
  trial: Trial,
  { set }: Channel,
  name: string,
  body: string,
  hear: (...args: unknown[]) => unknown,
): Ref {
  const methods = set.listenerMethods;
  if (!methods) return trial.keep(name, body, () => hear);
  const code = `{ ${methods.map((method) => `${method}: ${body}`).join(', ')} }`;
  return trial.keep(name, code, () => Object.fromEntries(methods.map((method) => [method, hear])));
}

export function listenerArgs({ set, event }: Channel, listener: Ref): Ref[] {
  return set.takesEventName ? [refTo(literal(event)), listener] : [listener];
}

export async function listen(trial: Trial, bean: Ref, channel: Channel, listener: Ref): Promise<Listening> {
  const { add, remove } = channel.set;
  const args = listenerArgs(channel, listener);
  const handle = await trial.call(bean, add, args, remove ? undefined : `${listener.code}Handle`);
  return {
    async remove() {
      if (remove) return trial.call(bean, remove, args);
      const { code, value } = handle;
      if (!isObject(value)) return trial.run(`${code}()`, value as () => unknown);
      return trial.call(
        handle,
        HANDLE_METHODS.find((name) => methodOf(value, name))!,
      );
    },
  };
}
