import { script } from './idioms.js';

const effect = (imports: string, body: string) =>
  `import { useEffect } from 'react';\n${imports}\nexport function useThing(store, show) {\n  useEffect(() => {\n    ${body}\n  }, [store]);\n}\n`;
const TRACK = `function track(target, run) {
  target.addEventListener('resize', run);
  return () => target.removeEventListener('resize', run);
}`;
const owner = (start: string, end = '', top = '', members = '') =>
  `${top}\nexport class Panel {\n  constructor(settings) {\n    ${start}\n  }\n  ${members}\n  dispose() { ${end} }\n}\n`;
const VSCODE = "import * as vscode from 'vscode';";
const LOCK = 'class Lock { [Symbol.dispose]() { release(); } }';
const DEBOUNCE = "import { debounce } from 'lodash';";
const poll = (test: string) => `poll() { ${test} setTimeout(() => this.poll(), 500); }`;
const rearm = 'save() { clearTimeout(this.timer); this.timer = setTimeout(() => this.write(), 500); }';
const stream = (steps: string) => `import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { interval, switchMap } from 'rxjs';
export class Poll { constructor(cart) { cart.count$.pipe(${steps}).subscribe(() => this.draw()); } ngOnInit() {} }
`;
const dropped = { messageId: 'dropped' };
const neverReleased = { messageId: 'neverReleased' };

export default [
  script("a library's disposer", effect("import { autorun as run } from 'mobx';", 'run(show);'), {
    ...dropped,
    fixes: ['const unsubscribe = run(show);\n    return () => {\n      unsubscribe();'],
  }),
  script('a disposer that is returned', effect("import { autorun } from 'mobx';", 'return autorun(show);')),
  script('that name from another module', effect("import { autorun } from 'jobs';", 'autorun(show);')),
  script("a function's own disposer", effect(TRACK, 'track(window, show);'), dropped),
  script(
    'a disposer for what the owner made',
    owner("track(document.createElement('p'), () => this.draw());", '', TRACK),
  ),
  script(
    'a disposer beside one that is called',
    owner(
      "this.stopFont = settings.observe('font', () => this.draw()); this.stopInk = settings.observe('ink', () => this.draw());",
      'this.stopFont();',
    ),
    { ...neverReleased, message: 'this.stopInk', fixes: ['this.stopInk();'] },
  ),
  script(
    'a disposer that is only called to make way',
    owner('', '', "import { place } from 'ui';", 'move(to) { this.unplace?.(); this.unplace = place(to); }'),
    neverReleased,
  ),
  script(
    'an event of VS Code',
    owner('vscode.workspace.onDidSaveTextDocument(() => this.draw());', '', VSCODE),
    dropped,
  ),
  script(
    'an event of VS Code in a class that registers its disposables',
    owner('this._register(settings); vscode.workspace.onDidSaveTextDocument(() => this.draw());', '', VSCODE),
    { ...dropped, fixes: ['this._register(vscode.workspace.onDidSaveTextDocument('] },
  ),
  script(
    'a list that the call fills',
    owner('vscode.window.onDidChangeWindowState(this.draw, this, this.all);', '', VSCODE, 'all = [];'),
    neverReleased,
  ),
  script(
    'a list that the teardown goes through',
    owner(
      'vscode.window.onDidChangeWindowState(this.draw, this, this.all);',
      'this.all.forEach((one) => one.dispose());',
      VSCODE,
      'all = [];',
    ),
  ),
  script(
    'a collection that nothing drains',
    owner('this.all.push(this.load().subscribe(() => this.draw()));', '', '', 'all = [];'),
    { messageId: 'undrained' },
  ),
  script('a disposable field', owner('this.lock = new Lock();', '', LOCK), {
    messageId: 'neverDisposed',
    fixes: ['this.lock[Symbol.dispose]();'],
  }),
  script(
    'a disposable field that is disposed of',
    owner('this.lock = new Lock();', 'this.lock[Symbol.dispose]();', LOCK),
  ),
  script('a socket', owner("this.socket = new WebSocket('/'); this.socket.send('hi');"), {
    ...neverReleased,
    fixes: ['this.socket.close();'],
  }),
  script('a worker that is terminated', owner("this.worker = new Worker('w.js');", 'this.worker.terminate();')),
  script('a timeout loop', owner('this.poll();', '', '', poll('')), { messageId: 'loop' }),
  script(
    'a loop that asks whether its owner has ended',
    owner('this.poll();', 'this.ended = true;', '', poll('if (this.ended) return;')),
  ),
  script('a retry that ends by itself', owner('this.poll();', '', '', poll('if (this.tries++ < 3)'))),
  script('a timeout that is cleared only to be set again', owner('', '', '', rearm), {
    messageId: 'cancellable',
    fixes: ['clearTimeout(this.timer);\n'],
  }),
  script('a timeout that the teardown clears', owner('', 'clearTimeout(this.timer);', '', rearm)),
  script(
    'a debounced call that meets an emptied field',
    owner('', 'this.canvas = null;', DEBOUNCE, 'fit = debounce(() => this.canvas.resize(), 50);'),
    { messageId: 'tornDown', fixes: ['this.fit.cancel();'] },
  ),
  script(
    'a debounced call that may well run late',
    owner('', 'this.canvas = null;', DEBOUNCE, 'save = debounce(() => localStorage.clear(), 50);'),
  ),
  script('an inner stream goes on', stream('takeUntilDestroyed(), switchMap(() => interval(9))'), {
    messageId: 'overtaken',
  }),
  script('the operator comes last', stream('switchMap(() => interval(9)), takeUntilDestroyed()')),
  script(
    'handles are filed through another name for the field',
    `export class Clock {
  timers = [];
  constructor() { const { timers } = this; const same = this.timers; timers.push(setInterval(() => this.tick(), 9)); same.push(setInterval(() => this.tick(), 9)); }
  dispose() { this.timers.forEach((timer) => clearInterval(timer)); }
}
`,
  ),
  script(
    'a late timeout only sets a field',
    `export class Search {
  type(key) { clearTimeout(this.timer); this.text += key; this.timer = setTimeout(() => { this.text = ''; }, 500); }
  dispose() { this.text = ''; }
}
`,
  ),
];
