// Structured clone, after StructuredSerializeInternal in the HTML standard.
import type { Type } from '../../analysis/types/type.js';
import { globalBaseOf, platformKindOf, withArticle } from './platform-types.js';
import type { Channel, Fate, Treatment } from './treatment.js';

function rejected(subject: Fate['subject'], what: string, when = ''): Treatment {
  return {
    fate: { severity: 'throws', subject, what, effect: `makes structured clone throw a DataCloneError${when}` },
  };
}

function builtInTreatment(name: string, args: readonly Type[], channel: Channel): Treatment | undefined {
  if (name === 'Proxy') return rejected('data', 'a Proxy');
  switch (platformKindOf(name, channel.file)) {
    case 'collection': {
      const steps = name.endsWith('Map') ? ['.keys()[]', '.values()[]'] : ['[]'];
      return { parts: args.slice(0, steps.length).map((type, at) => ({ step: steps[at]!, type })) };
    }
    case 'url':
      return rejected('data', withArticle(name));
    case 'live':
    case 'host':
      return rejected('live object', withArticle(name));
    case 'transferable':
      return channel.transfers?.(name) ? {} : rejected('live object', withArticle(name), ' unless it is transferred');
    case 'shared memory':
      return channel.forStorage ? rejected('data', withArticle(name), ' when it is stored') : {};
    case undefined:
      return undefined;
    default:
      return {};
  }
}

export function cloneTreatment(type: Type, channel: Channel): Treatment {
  switch (type.kind) {
    case 'function':
      return rejected('function', 'a function');
    case 'primitive':
      return type.name === 'symbol' ? rejected('data', 'a symbol') : {};
    case 'global':
      return builtInTreatment(type.name, type.args, channel) ?? {};
    case 'object': {
      // Of a built-in object only the internal slots are copied, whatever a subclass adds.
      const base = type.bean && globalBaseOf(type.bean);
      return (base ? builtInTreatment(base, [], channel) : undefined) ?? { copiesProperties: true };
    }
    default:
      return {};
  }
}
