import type { MemberUse } from '../analysis/classes/member-uses.js';
import { textOf } from '../analysis/syntax/source-file.js';
import { annotationOf } from '../analysis/types/declared.js';
import type { Recursion } from '../checks/accessors/recursion.js';
import { mentionsOf, slotsOf } from '../checks/accessors/slots.js';
import type { WrongField } from '../checks/accessors/wrong-field.js';
import { halvesFor, halvesOf, type Half } from '../model/halves.js';
import { bareName, capitalize } from '../model/names.js';
import { stateUsesIn } from '../model/state.js';
import { memberAccess, privateField, styleOf } from './code-style.js';
import { replace, type Edit } from './edit.js';
import { addFields } from './insertions.js';

/** How the slot that an accessor should use is spelt, in the place of the key that it does use. */
export function expectedKeyText({ slot, expected }: WrongField): string {
  if (slot.form === 'method') return /^(get|set|is)/.exec(textOf(slot.keyNode))![0] + capitalize(expected.key);
  return expected.slot ? textOf(expected.slot.keyNode) : expected.key;
}

/** Puts the right slot wherever the accessor names the wrong one. */
export function useExpectedSlot(half: Half, wrong: WrongField): Edit[] {
  return mentionsOf(wrong.slot, half).map(({ keyNode }) => replace(keyNode, expectedKeyText(wrong)));
}

/** Rewrites each `this.name` or `this.name(…)`; nothing when one of them has no plain equivalent. */
function rewrite(uses: readonly MemberUse[], spell: (object: string) => string, asField: boolean): Edit[] | undefined {
  const edits = uses.map(({ node, call, user }) => {
    if (node.type !== 'MemberExpression') return undefined;
    const access = spell(textOf(node.object));
    if (!asField || !call || user.kind === 'getter') return replace(node, access);
    const [value, other] = call.arguments;
    if (!value) return replace(call, access);
    return other || call.parent.type !== 'ExpressionStatement'
      ? undefined
      : replace(call, `${access} = ${textOf(value)}`);
  });
  return edits.every((edit) => edit !== undefined) ? edits : undefined;
}

export function redirectToField({ uses }: Recursion, field: string): Edit[] | undefined {
  return rewrite(uses, (object) => object + memberAccess(uses[0]!.user.bean.file, field), true);
}

/** Sends the uses to the same name on `super`, or on the object that the class forwards to. */
export function redirectToObject({ uses }: Recursion, object: string): Edit[] | undefined {
  return rewrite(uses, () => object + memberAccess(uses[0]!.user.bean.file, uses[0]!.name), false);
}

/** The object that most of the other accessors of a class forward to. */
export function forwardingTarget({ member }: Half): string | undefined {
  const others = halvesOf(member.bean).filter(
    (half) => half.member.name !== member.name && half.member.static === member.static,
  );
  const holders = others.flatMap((half) =>
    slotsOf(half).flatMap(({ holder, key }) => (key === half.property && /^this\.[#\w$]+$/.test(holder) ? holder : [])),
  );
  return holders.length * 2 > others.length && new Set(holders).size === 1 ? holders[0] : undefined;
}

/** Declares a field for a native accessor that has none, and has both halves use it. */
export function addBackingField({ member, core, property }: Half): { name: string; edits: Edit[] } | undefined {
  const { bean } = member;
  if (!/^#?[\w$]+$/.test(property)) return undefined;
  const pair = halvesFor(bean, core, member.static).filter((half) => half.member.name === member.name);
  const { name, modifier } = privateField(bean, bareName(property));
  const uses = pair.flatMap((half) =>
    stateUsesIn(half.member).filter((use) => use.name === member.name && !use.viaSuper),
  );
  const edits = rewrite(uses, (object) => `${object}.${name}`, false);
  const annotation = pair
    .map(({ value, member: { body } }) => (value ? annotationOf(value) : body?.returnType))
    .find(Boolean);
  if (!edits || (styleOf(bean.file).typescript && !annotation)) return undefined;
  const type = annotation ? `${member.static ? '' : '!'}${textOf(annotation)}` : '';
  return { name, edits: [addFields(bean, [`${modifier}${member.static ? 'static ' : ''}${name}${type};`]), ...edits] };
}
