import { angular } from './angular.js';
import { bullmq } from './bullmq.js';
import { chrome } from './chrome.js';
import { conventions } from './conventions.js';
import { disposable } from './disposable.js';
import { dom } from './dom.js';
import { electron } from './electron.js';
import { eventEmitter3 } from './eventemitter3.js';
import { express } from './express.js';
import { fastify } from './fastify.js';
import { firebase } from './firebase.js';
import { jquery } from './jquery.js';
import { lit } from './lit.js';
import { lodash } from './lodash.js';
import { lumino } from './lumino.js';
import { mobx } from './mobx.js';
import { nestjs } from './nestjs.js';
import { next } from './next.js';
import { node, nodeData } from './node.js';
import { react, reactNative } from './react.js';
import { rxjs } from './rxjs.js';
import type { ApiModel } from './schema.js';
import { signals } from './signals.js';
import { socketIo, socketIoData } from './socket-io.js';
import { solid } from './solid.js';
import { stencil } from './stencil.js';
import { stimulus } from './stimulus.js';
import { pinia, redux, stores, zustand } from './stores.js';
import { svelte } from './svelte.js';
import { vscode } from './vscode.js';
import { vue } from './vue.js';
import { webData } from './web-data.js';

/** Where two models know a name, the first counts. So frameworks come before the platforms that they build on. */
export const BUILT_IN_APIS: readonly ApiModel[] = [
  ...[angular, lit, stencil, stimulus, svelte, solid, vue, vscode, nestjs, socketIo, mobx, firebase, rxjs, stores],
  ...[reactNative, eventEmitter3, node, dom, react, conventions, disposable, signals, jquery, lodash, lumino],
  ...[next, fastify, express, bullmq, socketIoData, electron, chrome, redux, zustand, pinia, nodeData, webData],
];
