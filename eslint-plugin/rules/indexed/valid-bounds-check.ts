import { contains, type Node } from '../../analysis/syntax/ast.js';
import { fileOf, textOf, type SourceFile } from '../../analysis/syntax/source-file.js';
import { beanRule, type Finding } from '../../bean-rule.js';
import { guardFaultsIn, trialsIn, type GuardFault } from '../../checks/indexed/guard-faults.js';
import { constantTestsIn, lostFirstEntriesIn } from '../../checks/indexed/plain-guards.js';
import { moveLimit, swapConnective, throwMade, unchain } from '../../fixes/correct-guard.js';
import { replace, type Edit } from '../../fixes/edit.js';
import { editedText } from '../../fixes/edited-code.js';
import { checkedListCode, isInScopeAt, listCode } from '../../fixes/insert-guard.js';
import { put } from '../../fixes/put.js';

const messages = {
  pastEnd: '`{{guard}}` lets {{index}} go one past the end of {{list}}, so `{{access}}` {{effect}}. {{advice}}',
  beforeStart: '`{{guard}}` lets {{index}} go one below the start of {{list}}, so `{{access}}` {{effect}}. {{advice}}',
  refusesLast:
    '`{{guard}}` turns away the last valid {{index}}, so `{{access}}` never reaches the end of {{list}}. {{advice}}',
  refusesFirst: '`{{guard}}` turns away 0, so `{{access}}` never reaches the start of {{list}}. {{advice}}',
  constant:
    '`{{guard}}` is {{outcome}} for every {{index}}, so nothing keeps `{{access}}` inside {{list}}. Use `{{operator}}`.',
  checksNothing: '`{{guard}}` is {{outcome}} for every {{index}}, so it checks nothing. Use `{{operator}}`.',
  losesFirst: '`{{guard}}` takes 0 for "not found", so the first entry of {{list}} is never removed. Use `{{code}}`.',
  chained:
    '`{{guard}}` compares a boolean with the second bound, so nothing keeps `{{access}}` inside {{list}}. Join two comparisons with `&&`.',
  wrongList:
    '`{{guard}}` measures another list than {{list}}, whose length changes on its own, so `{{access}}` can miss. Use {{list}}.length.',
  notALength:
    '`{{measure}}` is not a number, so `{{guard}}` does not keep `{{access}}` inside {{list}}. Use {{list}}.length.',
  fallsThrough: '`{{guard}}` does not stop a bad {{index}}, which goes on to `{{access}}`. Throw or return here.',
  correct: 'Change the code to `{{code}}`.',
};

function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ');
}

function effectOf({ site: { kind, reached }, kind: fault }: GuardFault): string {
  if (kind === 'write') return 'adds an entry instead of replacing one';
  if (kind === 'insert') return 'inserts at another place';
  if (kind === 'remove') return fault === 'pastEnd' ? 'removes nothing' : 'removes the last entry';
  return reached.some(({ access }) => access.miss?.crashes) ? 'is undefined and using it throws' : 'is undefined';
}

function editsFor(fault: GuardFault): Edit[] | undefined {
  const { node, limit, site } = fault;
  switch (fault.kind) {
    case 'constant':
      if (node.type !== 'LogicalExpression') return undefined;
      return [...fault.corrections.flatMap(moveLimit), ...swapConnective(node)];
    case 'chained':
      return node.type === 'BinaryExpression' ? unchain(node) : undefined;
    case 'fallsThrough':
      return throwMade(node);
    case 'wrongList':
    case 'notALength': {
      // The measure may lie in a count getter, which others rely on.
      const measure = contains(limit.bound, fault.measure) ? fault.measure : baseOf(limit.bound);
      if (!isInScopeAt(site, measure)) return undefined;
      return [put(measure, `${checkedListCode(site)}.length`), ...fault.corrections.flatMap(moveLimit)];
    }
    default:
      return moveLimit({ limit, by: fault.by });
  }
}

function baseOf(bound: Node): Node {
  return bound.type === 'BinaryExpression' && bound.right.type === 'Literal' ? bound.left : bound;
}

/** A helper's comparison is not to blame when it is in another file, is given its bound, or is right for another caller. */
function blamesCall(fault: GuardFault, faults: readonly GuardFault[]): boolean {
  const { limit, node, trial } = fault;
  if (!limit.via) return false;
  if (fileOf(node) !== fileOf(trial.fn) || (fault.kind !== 'constant' && !contains(limit.node, limit.bound)))
    return true;
  return trialsIn(fileOf(trial.fn)).some(
    (other) =>
      other.limits.some((used) => used.node === limit.node) &&
      !faults.some((same) => same.trial.fn === other.fn && same.node === node && same.kind === fault.kind),
  );
}

function findingFor(fault: GuardFault, at: Node): Finding<keyof typeof messages> {
  const { kind, site, trial, limit, node } = fault;
  const isFileLocal = (place: Node): boolean => fileOf(place) === fileOf(trial.fn);
  const canEdit = at === node || (isFileLocal(limit.bound) && contains(at, limit.bound) && kind !== 'constant');
  const edits = canEdit ? editsFor(fault) : undefined;
  const isInPlace = edits?.every(({ range }) => range[0] >= at.range[0] && range[1] <= at.range[1]);
  const isThrown = edits && kind === 'fallsThrough';
  const code = isThrown
    ? `throw ${oneLine(textOf(at))}`
    : edits && isInPlace
      ? oneLine(editedText(at, edits))
      : undefined;
  return {
    at,
    messageId: kind,
    data: {
      guard: oneLine(textOf(at)),
      index: typeof trial.subject === 'string' ? trial.subject : trial.subject.name,
      list: listCode(site),
      access: oneLine(textOf(site.node)),
      effect: effectOf(fault),
      advice: code
        ? `Use \`${code}\`.`
        : `${/^(pastEnd|refusesFirst)$/.test(kind) ? 'Lower' : 'Raise'} the bound by one.`,
      ...('outcome' in fault && { outcome: String(fault.outcome), operator: fault.outcome ? '&&' : '||' }),
      ...('measure' in fault && { measure: oneLine(textOf(fault.measure)) }),
    },
    suggest: edits && code ? [{ messageId: 'correct', data: { code }, edits }] : [],
    related: [{ at: site.node, label: 'The access' }],
  };
}

function* plainFindings(file: SourceFile): Iterable<Finding<keyof typeof messages> & { at: Node }> {
  for (const { test, index } of constantTestsIn(file)) {
    const operator = test.operator === '&&' ? '||' : '&&';
    const edits = swapConnective(test);
    yield {
      at: test,
      messageId: 'checksNothing',
      data: { guard: oneLine(textOf(test)), index: textOf(index), outcome: String(operator === '&&'), operator },
      suggest: [{ messageId: 'correct', data: { code: oneLine(editedText(test, edits)) }, edits }],
    };
  }
  for (const { test, index, list } of lostFirstEntriesIn(file)) {
    const data = { guard: textOf(test), list: oneLine(textOf(list)), code: `${index} >= 0` };
    yield {
      at: test,
      messageId: 'losesFirst',
      data,
      suggest: [{ messageId: 'correct', data, edits: [replace(test, data.code)] }],
    };
  }
}

export default beanRule({
  name: 'valid-bounds-check',
  meta: {
    family: 'indexed',
    recommended: true,
    judges: true,
    description: 'Disallow bounds checks that are off by one, can never fail, or measure the wrong list',
    messages,
    hasSuggestions: true,
  },
  *checkFile(file) {
    const faults = guardFaultsIn(file);
    const reported = new Set<Node>();
    for (const fault of faults) {
      const at = blamesCall(fault, faults) ? fault.limit.via! : fault.node;
      if (reported.has(at) || fileOf(at) !== file) continue;
      reported.add(at);
      yield findingFor(fault, at);
    }
    for (const finding of plainFindings(file)) if (!reported.has(finding.at)) yield finding;
  },
});
