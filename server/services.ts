import type { Commands } from './commands.js';
import type { FollowUps } from './cross-file/follow-ups.js';
import type { TypedProject } from './cross-file/typed-project.js';
import type { Documents } from './documents.js';
import type { Editor } from './editor.js';
import type { WorkerHost } from './worker.js';
import type { WorkspaceFindings } from './workspace/workspace-findings.js';

/** What the features are built on. */
export interface Services {
  readonly editor: Editor;
  readonly host: WorkerHost;
  readonly commands: Commands;
  readonly documents: Documents;
  readonly project: TypedProject;
  readonly followUps: FollowUps;
  readonly workspace: WorkspaceFindings;
}
