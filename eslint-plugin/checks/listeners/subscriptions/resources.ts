import { addTo, lazy } from '../../../analysis/lazy.js';
import {
  lastName,
  outermost,
  receiverOf,
  unwrap,
  type Call,
  type Node,
  type NodeOf,
} from '../../../analysis/syntax/ast.js';
import { bindingOf } from '../../../analysis/syntax/bindings.js';
import { callsNamed } from '../../../analysis/syntax/calls.js';
import { nodesOf } from '../../../analysis/syntax/node-index.js';
import { fileOf, type SourceFile } from '../../../analysis/syntax/source-file.js';
import { droppedAmongFiledIn } from './event-functions.js';
import { ownerOf, type Owner } from './owners.js';
import { spell } from './spelling.js';
import { runnerOf } from './teardowns.js';

/** Something that runs until it is ended through the handle that its start gives back. */
export interface Resource {
  readonly kind: 'interval' | 'timeout' | 'observer' | 'subscription';
  /** `setInterval`, `ResizeObserver`, `subscribe`. */
  readonly api: string;
  readonly start: Call | NodeOf<'NewExpression'>;
  readonly owner: Owner;
}

const OBSERVER = /^(Resize|Mutation|Intersection|Performance)Observer$/;

function isPlatforms(callee: Node): boolean {
  const inner = unwrap(callee);
  if (inner.type === 'MemberExpression') return /^window$|\.defaultView$/.test(spell(inner.object) ?? '');
  return (bindingOf(inner)?.kind ?? 'import') === 'import';
}

/** Angular's `renderer.listen(target, type, fn)`, which gives back the function that ends it. */
function isRenderers(call: Call): boolean {
  return call.arguments.length >= 3 && /renderer/i.test(lastName(receiverOf(call) ?? call) ?? '');
}

function kindOfCall(call: Call, name: string | undefined): Resource['kind'] | undefined {
  if (name === 'subscribe') return receiverOf(call) && 'subscription';
  if (name === 'watchPosition')
    return spell(receiverOf(call) ?? call)?.endsWith('navigator.geolocation') ? 'subscription' : undefined;
  if (name === 'listen') return isRenderers(call) ? 'subscription' : undefined;
  if (name === 'setInterval') return isPlatforms(call.callee) ? 'interval' : undefined;
  if (name !== 'setTimeout') return undefined;
  // Anywhere else a timeout ends by itself; an effect's must not fire after the effect is undone.
  const fn = runnerOf(call);
  const holder = fn && outermost(fn).parent;
  if (holder?.type !== 'CallExpression' || !/effect$/i.test(lastName(holder.callee) ?? '')) return undefined;
  return ownerOf(call).node === fn && isPlatforms(call.callee) ? 'timeout' : undefined;
}

export const resourcesIn = lazy((file: SourceFile): readonly Resource[] => {
  const calls = callsNamed(file, ['subscribe', 'listen', 'watchPosition', 'setInterval', 'setTimeout']);
  const observers = nodesOf(file, 'NewExpression').filter(({ callee }) => lastName(callee)?.endsWith('Observer'));
  const events = [...droppedAmongFiledIn(file).keys()].map((start): Resource => ({
    kind: 'subscription',
    api: lastName(start.callee)!,
    start,
    owner: ownerOf(start),
  }));
  const named = [...calls, ...observers].flatMap((start): Resource | [] => {
    const api = lastName(start.callee) ?? '';
    const kind = start.type === 'CallExpression' ? kindOfCall(start, api) : OBSERVER.test(api) ? 'observer' : undefined;
    return kind ? { kind, api, start, owner: ownerOf(start) } : [];
  });
  return [...named, ...events];
});

const resourcesByOwner = lazy((file: SourceFile): ReadonlyMap<Owner, Resource[]> => {
  const byOwner = new Map<Owner, Resource[]>();
  for (const resource of resourcesIn(file)) addTo(byOwner, resource.owner, resource);
  return byOwner;
});

export function resourcesOf(owner: Owner): readonly Resource[] {
  return resourcesByOwner(fileOf(owner.node)).get(owner) ?? [];
}
