#!/usr/bin/env node
// The server starts its workers by running this same file, so that a bundle of it needs no second entry.
import { fileURLToPath } from 'node:url';
import manifest from '../package.json' with { type: 'json' };
import { roleIn, serve, type Role } from './worker.js';

const USAGE = `Usage: beans-language-server --stdio

Speaks the Language Server Protocol on standard input and output. An editor starts it.`;

const WORKERS: Record<Role, () => Promise<{ service: object }>> = {
  analysis: () => import('./analysis/analysis-worker.js'),
  config: () => import('./config/config-worker.js'),
  project: () => import('./cross-file/project-worker.js'),
  index: () => import('./toolbox/index-worker.js'),
  workspace: () => import('./workspace/check-worker.js'),
};

const args = process.argv.slice(2);
const role = roleIn(args);
if (role) {
  serve((await WORKERS[role]()).service);
} else if (args.includes('--version')) {
  console.log(manifest.version);
} else if (args.includes('--help')) {
  console.log(USAGE);
} else if (args.includes('--stdio') || args.includes('--node-ipc')) {
  (await import('./server.js')).startServer(fileURLToPath(import.meta.url));
} else {
  console.error(USAGE);
  process.exitCode = 2;
}
