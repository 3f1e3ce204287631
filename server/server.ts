import {
  createConnection,
  TextDocumentSyncKind,
  type InitializeResult,
  type ServerCapabilities,
} from 'vscode-languageserver/node';
import manifest from '../package.json' with { type: 'json' };
import { serveEditCommand } from './client-forms.js';
import { Commands } from './commands.js';
import { Setups } from './config/setups.js';
import { FollowUps } from './cross-file/follow-ups.js';
import { TypedProject } from './cross-file/typed-project.js';
import { Documents } from './documents.js';
import { Editor } from './editor.js';
import { stackOf } from './failures.js';
import { serveCodeActions } from './features/code-actions.js';
import { serveDesigner } from './features/designer.js';
import { serveDiagnostics } from './features/diagnostics.js';
import { serveHover } from './features/hover.js';
import { serveOutline } from './features/outline.js';
import { serveSymbols } from './features/symbols.js';
import { serveWorkspaceDiagnostics } from './features/workspace-diagnostics.js';
import type { Services } from './services.js';
import { afterPause } from './timing.js';
import { serveToolbox } from './toolbox/toolbox.js';
import type { WorkerHost } from './worker.js';
import { WorkspaceFindings } from './workspace/workspace-findings.js';

/** Each sets up its handlers, and says what it offers. */
const FEATURES: readonly ((services: Services) => ServerCapabilities | void)[] = [
  serveDiagnostics,
  serveWorkspaceDiagnostics,
  serveCodeActions,
  serveEditCommand,
  serveOutline,
  serveSymbols,
  serveHover,
  serveToolbox,
  serveDesigner,
];

const CONFIG_POLL = 2000;

function servicesFor(editor: Editor, host: WorkerHost): Services {
  const setups = new Setups(editor, host);
  const documents = new Documents(editor, host, setups);
  const project = new TypedProject(host, documents);

  editor.settingsChanged.event(() => documents.reconsider(documents.snapshots.map(({ uri }) => uri)));
  const reloadConfigs = (): void => documents.reconsider(setups.forgetStale());
  editor.diskChanged.event(afterPause(50, reloadConfigs));
  // Not every editor watches the disk, and none watches above its folders, where a config may well be.
  setInterval(reloadConfigs, CONFIG_POLL).unref();

  const followUps = new FollowUps(editor, documents, project);
  const workspace = new WorkspaceFindings(editor, host, setups, documents, followUps);
  return { editor, host, commands: new Commands(editor.connection), documents, project, followUps, workspace };
}

/** Speaks LSP over the transport that the command line names. `entry` is the file that the process was started from. */
export function startServer(entry: string): void {
  const connection = createConnection();
  const host = { entry, log: (message: string) => connection.console.log(message) };

  // A failure costs the work in hand, never the process.
  process.on('uncaughtException', (error) => connection.console.error(stackOf(error)));
  // Through `exit`, which ends the workers.
  for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP']) process.on(signal, () => process.exit(1));

  connection.onInitialize((params): InitializeResult => {
    const services = servicesFor(new Editor(connection, params), host);
    const capabilities: ServerCapabilities = {
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
      workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    };
    for (const serve of FEATURES) Object.assign(capabilities, serve(services));
    capabilities.executeCommandProvider = { commands: services.commands.names };
    return { capabilities, serverInfo: { name: 'beans-language-server', version: manifest.version } };
  });
  connection.listen();
}
