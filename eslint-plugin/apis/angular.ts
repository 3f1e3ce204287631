import type { ApiModel } from './schema.js';

const OUTPUT = { add: 'subscribe', release: '.unsubscribe', parameters: ['value'] };

export const angular: ApiModel = {
  name: 'Angular',
  modules: ['@angular/*'],
  ambient: [
    '.nativeElement',
    '.runOutsideAngular',
    'takeUntilDestroyed',
    'untilDestroyed',
    'Directive',
    'Injectable',
    'Input',
    'ActivatedRoute',
  ],
  components: [
    {
      members: ['ngOnInit', 'ngAfterViewInit', 'ngAfterContentInit', 'ngOnChanges', 'ngOnDestroy', 'ɵcmp', 'ɵdir'],
      decorators: ['Component', 'Directive'],
      setup: ['ngOnInit', 'ngAfterViewInit', 'ngAfterContentInit'],
      repeats: ['ngOnChanges', 'ngDoCheck', 'ngAfterViewChecked', 'ngAfterContentChecked'],
      teardown: ['ngOnDestroy'],
      inputs: ['Input'],
      queries: ['ViewChild', 'ContentChild'],
      rendered: 'ngAfterViewInit',
    },
  ],
  hooks: [
    { call: ['effect', 'afterRenderEffect'], phase: 'watch', cleanupParameter: 0 },
    { call: ['.onDestroy'], phase: 'teardown' },
  ],
  resources: [{ start: ['.listen'], kind: 'subscription', release: ['()'], target: 0, arguments: 3 }],
  properties: [
    { kind: 'input', calls: ['input'], types: ['InputSignal*'], decorators: ['Input'], initial: 0 },
    { kind: 'input', calls: ['input.required'], required: true },
    { kind: 'model', calls: ['model'], types: ['ModelSignal'], initial: 0, value: '()' },
    { kind: 'model', calls: ['model.required'], required: true },
    { kind: 'signal', calls: ['signal'], types: ['WritableSignal'], initial: 0, value: '()' },
    { kind: 'signal', calls: ['linkedSignal'] },
    { kind: 'computed', calls: ['computed', 'toSignal'], types: ['Signal'], readonly: true },
  ],
  events: [
    {
      ...OUTPUT,
      calls: ['output', 'outputFromObservable'],
      types: ['EventEmitter', 'OutputEmitterRef', 'OutputRef'],
      decorators: ['Output'],
    },
    { ...OUTPUT, calls: ['model', 'model.required'], types: ['ModelSignal'], named: '*Change' },
  ],
  values: [
    {
      from: ['signal', 'computed', 'linkedSignal', 'toSignal', 'input', 'input.required', 'model', 'model.required'],
      types: ['Signal', 'WritableSignal', 'InputSignal*', 'ModelSignal'],
      is: 'Function',
    },
  ],
  ownProperties: ['.nativeElement'],
  injects: ['inject', 'Inject'],
  // Each element, route or dialog has its own.
  ownTokens: ['*Ref', 'ActivatedRoute', 'NgControl', 'NgModel', 'Renderer2', 'FormBuilder'],
  ownInjections: ['Self', 'Host', 'self', 'host'],
  providers: ['providers', 'viewProviders', 'hostDirectives'],
  services: ['Injectable', 'ɵprov'],
  roots: ['bootstrapApplication'],
  rootOptions: ['providedIn:root', 'providedIn:platform', 'selector:app-root'],
  synchronous: ['.runOutsideAngular', '.run', 'untracked'],
  untilTeardown: ['takeUntilDestroyed', 'untilDestroyed'],
  // A query completes it with its view.
  finiteStreams: ['.changes'],
  // Ionic's.
  leaveHooks: ['ionViewWillLeave', 'ionViewDidLeave'],
  sweepers: ['UntilDestroy', 'AutoUnsubscribe'],
};

export const ANGULAR_CORE = '@angular/core';
/** Since Angular 16. */
export const ANGULAR_INTEROP = '@angular/core/rxjs-interop';
