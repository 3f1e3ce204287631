// Other ways to write the same program, of the kinds that trip up an edit.
import * as parser from '@typescript-eslint/parser';

type Insertion = readonly [start: number, end: number, text: string];

export interface Restyling {
  kind: string;
  changes: readonly Insertion[];
}

const WRAPPER = /^(TS(As|NonNull|Satisfies)Expression|TSTypeAssertion|ChainExpression)$/;
const LAYOUT = new Set(['range', 'loc', 'raw', 'tokens', 'comments', 'shorthand']);

const parse = (code: string, file: string) => parser.parse(code, { filePath: file, range: true, tokens: true });

function plain(node) {
  if (WRAPPER.test(node?.type)) return plain(node.expression);
  if (node?.type === 'SequenceExpression' && node.expressions.length === 2 && node.expressions[0].raw === '0')
    return plain(node.expressions[1]);
  if (node?.type === 'BlockStatement' && node.body.length === 1) return plain(node.body[0]);
  if (node?.type === 'MemberExpression' && node.computed && typeof node.property.value === 'string')
    return { ...node, computed: false, property: node.property.value };
  if (node?.type === 'MemberExpression' && !node.computed && node.property.type === 'Identifier')
    return { ...node, property: node.property.name };
  return typeof node === 'bigint' ? `${node}n` : node;
}

/** The same for two programs that differ only by restylings. Nothing for one that does not parse. */
export function shapeOf(code: string, file = 'case.ts') {
  try {
    const entries = (node) => Object.fromEntries(Object.entries(node).sort(([a], [b]) => a.localeCompare(b)));
    return JSON.stringify(parse(code, file), (key, value) => {
      const node = LAYOUT.has(key) ? undefined : plain(value);
      return node?.type ? entries(node) : node;
    });
  } catch {
    return undefined;
  }
}

function isValue(node, parent, key: string) {
  if (!/Expression$|^(Identifier|Literal)$/.test(node.type) || parent.shorthand) return false;
  if (key === 'key' || key === 'property') return parent.computed;
  return !/^(id|params?|local|imported|exported|source|superClass)$/.test(key) && !/^TS|^Method/.test(parent.type);
}

/** Every restyling of a program at one place, and two of the whole. Some may change its meaning: see `restyled`. */
export function restylingsOf(code: string, file = 'case.ts') {
  const tree = parse(code, file);
  const found: Restyling[] = [];
  const add = (kind: string, ...changes: Insertion[]) => found.push({ kind, changes });
  const visit = (node, parent, key: string) => {
    const [start, end] = node.range;
    const wrap = (kind: string, before: string, after: string) => add(kind, [start, start, before], [end, end, after]);
    if (isValue(node, parent, key)) {
      wrap('parentheses', '(', ')');
      if (key !== 'callee' && key !== 'left' && node.type !== 'Literal') wrap('comma', '(0, ', ')');
      if (/\.[cm]?jsx?$/.test(file)) wrap('cast', `/** @type {any} at ${start} */ (`, ')');
      else wrap('cast', '(', ' as any)');
    }
    if (node.type === 'MemberExpression' && !node.computed && node.property.type === 'Identifier')
      add('brackets', [node.object.range[1], end, `${node.optional ? '?.' : ''}['${node.property.name}']`]);
    if (node.type === 'BlockStatement' && node.body.length === 1 && /^(If|For|While)/.test(parent.type))
      add('no braces', [start, start + 1, ''], [end - 1, end, '']);
    for (const [name, value] of Object.entries(node))
      for (const child of LAYOUT.has(name) ? [] : [value].flat()) if (child?.type) visit(child, node, name);
  };
  for (const statement of tree.body) visit(statement, tree, 'body');
  const tokens = tree.tokens!;
  for (const { range } of tokens) {
    add('line comment', [range[1], range[1], ` // at ${range[1]}: a.b, (c) === d;\n`]);
    add('block comment', [range[0], range[0], `/* at ${range[0]}: a.b, (c) === d; */ `]);
  }
  const gaps = tokens.slice(1).map(({ range }, at) => [tokens[at].range[1], range[0]] as const);
  const lastOfLine = tokens.filter(({ value, range }) => value === ';' && /^\s*[\n}]/.test(code.slice(range[1])));
  add('no semicolons', ...lastOfLine.map(({ range }): Insertion => [...range, '']));
  add('one line', ...gaps.filter((gap) => /^\s+$/.test(code.slice(...gap))).map((gap): Insertion => [...gap, ' ']));
  return found;
}

/** The program with those of the restylings that fit together and keep its meaning. */
export function restyled(code: string, restylings: readonly Restyling[], file = 'case.ts') {
  const shape = shapeOf(code, file);
  const apply = (changes: readonly Insertion[]) =>
    changes
      .toSorted((a, b) => a[0] - b[0] || a[1] - b[1])
      .reduceRight((text, [start, end, put]) => text.slice(0, start) + put + text.slice(end), code);
  const all = restylings.flatMap(({ changes }) => changes);
  if (shapeOf(apply(all), file) === shape) return apply(all);
  let taken: readonly Insertion[] = [];
  for (const { changes } of restylings)
    if (shapeOf(apply([...taken, ...changes]), file) === shape) taken = [...taken, ...changes];
  return apply(taken);
}
