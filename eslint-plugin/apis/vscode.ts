import type { ApiModel } from './schema.js';

export const vscode: ApiModel = {
  name: 'VS Code',
  modules: ['vscode'],
  resources: [
    {
      start: ['.onDid*', '.onWill*'],
      kind: 'disposer',
      release: ['.dispose'],
      target: 'receiver',
      collector: 2,
      arguments: 1,
    },
    {
      start: [
        ...['commands', 'languages', 'window', 'workspace', 'debug', 'tasks'].map((space) => `${space}.register*`),
        ...['StatusBarItem', 'OutputChannel', 'TextEditorDecorationType', 'TreeView'].map(
          (name) => `window.create${name}`,
        ),
        ...[
          'workspace.createFileSystemWatcher',
          'languages.createDiagnosticCollection',
          'languages.createLanguageStatusItem',
        ],
        ...['comments.createCommentController', 'scm.createSourceControl', 'tests.createTestController'],
      ],
      kind: 'disposable',
      release: ['.dispose'],
    },
  ],
  events: [{ types: ['Event'], add: '()', release: '.dispose', parameters: ['event'] }],
  ambient: ['._register', '.register'],
  collectors: ['._register', '.register'],
  finalEvents: ['onDidDispose', 'onWillDispose'],
};
