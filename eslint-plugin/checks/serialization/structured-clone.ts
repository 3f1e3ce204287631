// Structured clone, after StructuredSerializeInternal in the HTML standard.
import type { ObjectType, Type } from '../../analysis/types/type.js';
import { ownStateOf } from './instance-state.js';
import { globalBaseOf, platformKindOf, withArticle } from './platform-types.js';
import type { Channel, Fate, Treatment } from './treatment.js';

function rejected(subject: Fate['subject'], what: string, when = ''): Treatment {
  return {
    fate: { severity: 'throws', subject, what, effect: `makes structured clone throw a DataCloneError${when}` },
  };
}

function builtInTreatment(
  { name, args, isMade }: Pick<Type & { kind: 'global' }, 'name' | 'args' | 'isMade'>,
  channel: Channel,
): Treatment | undefined {
  if (name === 'Proxy') return rejected('data', 'a Proxy');
  switch (platformKindOf(name, channel.file, isMade)) {
    case 'collection': {
      const steps = name.endsWith('Map') ? ['.keys()[]', '.values()[]'] : ['[]'];
      return { parts: args.slice(0, steps.length).map((part, at) => ({ step: steps[at]!, type: part })) };
    }
    case 'url':
    case 'readable host':
      return rejected('data', withArticle(name));
    case 'live':
    case 'host':
      return rejected('live object', withArticle(name));
    case 'transferable':
      return channel.transfers?.(name) ? {} : rejected('live object', withArticle(name), ' unless it is transferred');
    case 'unstorable':
      return channel.forStorage ? rejected('data', withArticle(name), ' when it is stored') : {};
    case 'timer':
      return {
        fate: { ...rejected('live object', 'a timer, in Node an object with a function').fate!, isAssumed: true },
      };
    case undefined:
      return undefined;
    default:
      return {};
  }
}

/** What the standard copies of an error. A name that is none of the language's own comes back as `Error`. */
const ERROR_SLOTS = ['name', 'message', 'stack', 'cause'];

function errorFieldsOf(type: ObjectType): Treatment['loses'] {
  const fields = ownStateOf(type).filter(({ name }) => !ERROR_SLOTS.includes(name));
  const effect = 'structured clone leaves out';
  return { fields, fate: { severity: 'lost', subject: 'data', what: "an error's own field", effect } };
}

export function cloneTreatment(type: Type, channel: Channel): Treatment {
  switch (type.kind) {
    case 'function':
      return rejected('function', 'a function');
    case 'primitive':
      return type.name === 'symbol' ? rejected('data', 'a symbol') : {};
    case 'global':
      return builtInTreatment(type, channel) ?? {};
    case 'object': {
      // Of a built-in object only the internal slots are copied, whatever a subclass adds.
      const base = type.bean && globalBaseOf(type.bean);
      if (base && platformKindOf(base, channel.file) === 'error') return { loses: errorFieldsOf(type) };
      return (base ? builtInTreatment({ name: base, args: [] }, channel) : undefined) ?? { copiesProperties: true };
    }
    default:
      return {};
  }
}
