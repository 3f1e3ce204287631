import { BINARY } from './platform-types.js';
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
  boundaries: [
    {
      call: ['update'],
      on: { types: ['Memento'], values: ['.globalState', '.workspaceState'] },
      argument: 1,
      serializer: 'json',
    },
    { call: ['postMessage'], on: { types: ['Webview'], values: ['.webview'] }, serializer: 'json', accepts: BINARY },
    {
      call: ['postMessage', 'setState'],
      on: { values: ['acquireVsCodeApi'] },
      when: ['acquireVsCodeApi'],
      serializer: 'json',
      accepts: BINARY,
    },
  ],
  ambient: ['acquireVsCodeApi', '._register', '.register'],
  collectors: ['._register', '.register'],
  finalEvents: ['onDidDispose', 'onWillDispose'],
};
