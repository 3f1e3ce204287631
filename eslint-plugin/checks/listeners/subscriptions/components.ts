import { classDecorators, membersOf, type Bean } from '../../../analysis/classes/bean.js';
import { lineageOf } from '../../../analysis/classes/inheritance.js';
import { lazy } from '../../../analysis/lazy.js';
import { lastName, type Node } from '../../../analysis/syntax/ast.js';
import { mentions } from '../../../analysis/syntax/source-file.js';

/** A framework that makes and drops instances by itself, and calls one method when it drops one. */
export interface Framework {
  readonly teardown: string;
  /** Methods that only its classes have. */
  readonly hooks: readonly string[];
  readonly decorators: readonly string[];
  readonly bases?: RegExp;
}

const REACT: Framework = {
  teardown: 'componentWillUnmount',
  hooks: ['componentDidMount', 'componentDidUpdate', 'componentWillUnmount'],
  decorators: [],
};

const FRAMEWORKS: readonly Framework[] = [
  {
    teardown: 'ngOnDestroy',
    hooks: ['ngOnInit', 'ngAfterViewInit', 'ngAfterContentInit', 'ngOnChanges', 'ngOnDestroy', 'ɵcmp', 'ɵdir'],
    decorators: ['Directive'],
  },
  {
    teardown: 'disconnectedCallback',
    hooks: ['connectedCallback', 'disconnectedCallback', 'componentWillLoad', 'componentDidLoad'],
    decorators: ['customElement'],
    bases: /^(HTML\w*|Lit|Reactive)Element$/,
  },
  // After the elements, as Stencil's have `componentDidUpdate` too.
  REACT,
  { teardown: 'hostDisconnected', hooks: ['hostConnected', 'hostDisconnected'], decorators: [] },
];

const STIMULUS: Framework = { teardown: 'disconnect', hooks: [], decorators: [] };

export function decoratorNames(bean: Bean): string[] {
  return classDecorators(bean).flatMap(
    ({ expression }) => lastName(expression.type === 'CallExpression' ? expression.callee : expression) ?? [],
  );
}

function baseName(base: Node | undefined): string {
  return (base && lastName(base)) ?? '';
}

/** The framework whose component a class is: a custom element, an Angular or a React component. */
export const frameworkOf = lazy((bean: Bean): Framework | undefined => {
  const { beans, unseenBase } = lineageOf(bean);
  const names = new Set(beans.flatMap((owner) => membersOf(owner).map(({ name }) => name)));
  const decorators = beans.flatMap(decoratorNames);
  const known = FRAMEWORKS.find(
    (framework) =>
      framework.hooks.some((hook) => names.has(hook)) ||
      framework.decorators.some((name) => decorators.includes(name)) ||
      framework.bases?.test(baseName(unseenBase)),
  );
  if (known) return known;
  // Other frameworks have a `Component` too, so the name alone does not tell.
  if (decorators.includes('Component') && mentions(bean.file, '@angular/')) return FRAMEWORKS[0];
  if (baseName(unseenBase) === 'Controller' && mentions(bean.file, 'stimulus')) return STIMULUS;
  const isReact = /^(Pure)?Component$/.test(baseName(unseenBase)) && /['"]p?react['"]/.test(bean.file.text);
  return isReact ? REACT : undefined;
});

/** The base that the model cannot see, unless it is one of the platform's, which end nothing. */
export function opaqueBaseOf(bean: Bean): Node | undefined {
  const { unseenBase } = lineageOf(bean);
  const name = baseName(unseenBase);
  if (/^(HTML\w*Element|EventTarget|EventEmitter|Object|Error)$/.test(name)) return undefined;
  if (frameworkOf(bean) === STIMULUS) return undefined;
  return frameworkOf(bean) === REACT && /^(Pure)?Component$/.test(name) ? undefined : unseenBase;
}
