import { code, type Case } from '../../support/cases.js';

const FILTER = code`
  export class Filter {
    enable(key) {
      const listener = () => this.run(key);
      requests.addListener(listener);
      keep(key, listener);
    }
    disable(key) {
      const listener = forget(key);
      requests.removeListener(listener);
    }
  }
`;

export default [
  {
    name: 'an object that asks to be connected again',
    file: 'case.js',
    code: code`
      export class Link {
        open() {
          this.pool.connect(this);
        }
        disconnect() {
          this.pool.connect(this);
        }
      }
    `,
  },
  {
    name: 'a method of another object, which that may have added',
    file: 'case.js',
    code: code`
      export class Series {
        constructor(rows) {
          this.rows = rows;
          this.totals = new Totals(rows);
          rows.on('change', () => this.draw());
          rows.off('change', this.totals.refresh);
        }
      }
    `,
  },
  {
    name: 'the same event is no slip of the pen',
    file: 'case.js',
    code: code`
      export class Hint {
        show = () => {};
        watch(box) {
          this.events.on(box, 'focus', this.show, { capture: true });
        }
        forget() {
          this.boxes.forEach((box) => this.events.off(box, 'focus', this.show));
        }
      }
    `,
  },
  {
    name: "a subclass that moves its unseen base's listener to another element",
    file: 'case.js',
    code: code`
      import { Field } from 'forms';
      export class Picker extends Field {
        build() {
          const changed = this.changed;
          this.input.removeEventListener('change', changed);
          this.select.addEventListener('change', changed);
        }
        changed() {}
      }
    `,
  },
  {
    name: 'a state that is switched on',
    file: 'case.js',
    code: code`
      import { BUSY } from 'states';
      export class States {
        start() {
          this.on(BUSY);
        }
        disable() {
          this.on(BUSY);
        }
      }
    `,
  },
  {
    name: 'a wait for the undoing to be done',
    file: 'case.js',
    code: code`
      export class Source {
        flush() {
          return new Promise((resolve) => this.buffer.addEventListener('updateend', () => resolve()));
        }
        removeBuffers() {
          return new Promise((resolve) => this.buffer.addEventListener('updateend', () => resolve()));
        }
      }
    `,
  },
  {
    name: 'a target that one statement gives two names',
    file: 'case.js',
    code: code`
      export class Handle {
        show() {
          let label;
          this.caption = label = document.createElement('span');
          label.addEventListener('wheel', this.turn);
        }
        hide() {
          this.caption.removeEventListener('wheel', this.turn);
        }
        turn() {}
      }
    `,
  },
  {
    name: 'helpers of its own that take data',
    file: 'case.js',
    code: code`
      export class Overlays {
        attach(id) {
          const overlay = this.overlayFor(id);
          this.addEscapeListener(overlay);
        }
        detach(id) {
          const overlay = this.overlayFor(id);
          this.removeEscapeListener(overlay);
        }
        addEscapeListener(overlay) { overlay.escapes = true; }
        removeEscapeListener(overlay) { overlay.escapes = false; }
      }
    `,
  },
  {
    name: 'an object literal that goes by its name and by this',
    file: 'case.js',
    code: code`
      export function install(tools) {
        const watcher = (tools.watcher = {
          start() { window.addEventListener('storage', this.changed); },
          changed() { window.removeEventListener('storage', watcher.changed); },
        });
      }
    `,
  },
  {
    name: 'a connect() that gives an object to work with',
    file: 'case.js',
    code: code`
      export class Plans {
        enablePlan(id) { return this.contract.connect(this.signer).enable(id); }
        disablePlan(id) { return this.contract.connect(this.signer).disable(id); }
      }
    `,
  },
  {
    name: 'a failed removal inside the handler that it is meant for',
    file: 'case.js',
    code: code`
      export class Drag {
        start() {
          window.addEventListener('pointerup', () => {
            window.removeEventListener('pointerup', () => this.stop());
          });
        }
        stop() {}
      }
    `,
    findings: [{ messageId: 'fresh', fixes: ["window.removeEventListener('pointerup', onPointerup);"] }],
  },
  {
    name: 'a priority where the DOM takes a capture flag',
    file: 'case.js',
    code: code`
      export class Tool {
        press = () => {};
        attach(stage) { this.stage = stage; stage.addEventListener('press', this.press, 10); }
        detach() { this.stage.removeEventListener('press', this.press); }
      }
    `,
  },
  {
    name: 'a capture flag written as 1',
    file: 'case.js',
    code: code`
      export class Tool {
        press = () => {};
        attach() { window.addEventListener('click', this.press, 1); }
        detach() { window.removeEventListener('click', this.press); }
      }
    `,
    findings: [{ messageId: 'capture', fixes: ["removeEventListener('click', this.press, true)"] }],
  },
  {
    name: 'an own remover that takes no options',
    file: 'case.js',
    code: code`
      export class Panel {
        press = () => {};
        open() { this.addEventListener('press', this.press, true); }
        close() { this.removeEventListener('press', this.press); }
        addEventListener(type, listener, first) { this.table.put(type, listener, first); }
        removeEventListener(type, listener) { this.table.drop(type, listener); }
      }
    `,
  },
  {
    name: 'a handler that is cleared before an own remover gets it',
    file: 'case.js',
    code: code`
      export class Feed extends Emitter {
        start() {
          this.tick = () => {};
          this.on('tick', this.tick);
        }
        dispose() {
          this.tick = null;
          this.off('tick', this.tick);
        }
        off(type, listener) { super.off(type, listener); }
      }
    `,
    findings: [{ messageId: 'cleared' }],
  },
  {
    name: 'an own remover that takes options, and is given none',
    file: 'case.js',
    code: code`
      export class Panel extends HTMLElement {
        press = () => {};
        open() { this.addEventListener('click', this.press, true); }
        close() { this.removeEventListener('click', this.press); }
        removeEventListener(...args) { super.removeEventListener(...args); }
      }
    `,
    findings: [{ messageId: 'capture', fixes: ["this.removeEventListener('click', this.press, true)"] }],
  },
  {
    name: "another object's remover with the name of an own one",
    file: 'case.js',
    code: code`
      export class Hint {
        show = () => {};
        start() { Dom.on(window, 'focus', this.show, { capture: true }); }
        dispose() { Dom.off(window, 'focus', this.show); }
        off(type, listener) { this.table.drop(type, listener); }
      }
    `,
    findings: [{ messageId: 'capture', fixes: ["Dom.off(window, 'focus', this.show, { capture: true })"] }],
  },
  {
    name: "one handler for an emitter's event and for a button's",
    file: 'case.js',
    code: code`
      export class Bubble {
        dismiss = () => {};
        constructor(board) {
          this.board = board;
          this.button = document.createElement('button');
          this.button.addEventListener('click', this.dismiss);
        }
        remove() { this.board.off('click', this.dismiss); }
      }
    `,
  },
  {
    name: 'two handlers that are written alike',
    file: 'case.js',
    code: code`
      export class Ruler {
        start() {
          const self = this;
          window.addEventListener('resize', self.measure);
        }
        stop() { window.removeEventListener('resize', self.measure); }
        measure() {}
      }
    `,
    findings: [
      { messageId: 'handler', message: 'adds a different self.measure as', fixes: ["'resize', this.measure)"] },
    ],
  },
  {
    name: 'an object that removes itself',
    file: 'case.js',
    code: code`
      export function watch() {
        const watcher = {
          onDestroyed() {
            registry.removeListener(this);
          },
        };
        registry.addListener(watcher);
      }
    `,
  },
  {
    name: 'a handler that a function of the file looks up',
    file: 'case.js',
    code: code`
      const kept = new Map();
      function keep(key, listener) {
        kept.set(key, listener);
      }
      function forget(key) {
        const listener = kept.get(key);
        kept.delete(key);
        return listener;
      }
      ${FILTER}
    `,
  },
  {
    name: 'a handler that other code keeps and gives back',
    file: 'case.js',
    code: code`
      import { forget, keep } from './kept.js';
      ${FILTER}
    `,
  },
  {
    name: 'a window that is reached in two ways',
    file: 'case.js',
    code: code`
      export class Overflow {
        constructor(bar) {
          this.bar = bar;
        }
        init() {
          const win = this.bar.ownerDocument.defaultView;
          win.addEventListener('resize', this);
        }
        uninit() {
          const win = this.bar.ownerWindow;
          win.removeEventListener('resize', this);
        }
      }
    `,
  },
  {
    name: 'a pause around a write of its own',
    file: 'case.js',
    code: code`
      export class Panel {
        load(key) {
          this.signals.connect(settings, 'changed:' + key, this.update);
        }
        clearZones(key) {
          this.signals.disconnect('changed:' + key);
          settings.reset(key);
          this.signals.connect(settings, 'changed:' + key, this.update);
        }
        update() {}
      }
    `,
  },
  {
    name: 'the same handler for another selector',
    file: 'case.js',
    code: code`
      export class List {
        show() {
          this.root.on('click', '.row', this.pick);
        }
        clear() {
          this.root.on('click', '.empty', this.pick);
        }
        pick() {}
      }
    `,
  },
  {
    name: 'another capture flag, on two parameters of one name',
    file: 'case.js',
    code: code`
      export class Popup {
        build(frame) {
          this.view.addEventListener(this.endEvent, this);
          frame.addEventListener('zoom', this, true);
        }
        destroyFrame(frame) {
          frame.removeEventListener('zoom', this);
        }
      }
    `,
    findings: [{ messageId: 'capture', fixes: [`removeEventListener('zoom', this, true)`] }],
  },
  {
    name: 'a pause by the handle',
    file: 'case.js',
    code: code`
      export class Keyboard {
        constructor(tracker) {
          this.tracker = tracker;
          this.movedId = this.tracker.connect('moved', this.follow.bind(this));
        }
        settle(frame) {
          this.tracker.disconnect(this.movedId);
          frame.move();
          this.movedId = this.tracker.connect('moved', this.follow.bind(this));
        }
        follow() {}
        destroy() {
          this.settle(this.frame);
          this.tracker.disconnect(this.movedId);
        }
      }
    `,
  },
  {
    name: 'an add on the owner itself, where the removal belongs',
    file: 'case.js',
    code: code`
      export class Call {
        off(event, handler) {}
        connect() {
          this.on('state', this.draw);
        }
        destroy() {
          this.on('state', this.draw);
        }
        draw() {}
      }
    `,
    findings: [{ messageId: 'addsAgain', message: 'stays on this Call itself.' }],
  },
  {
    name: 'a long inline function is not quoted',
    file: 'case.js',
    code: code`
      export class Links {
        start() {
          document.addEventListener('click', (event) => {
            if (event.button === 0 && event.isTrusted) this.follow(event.target);
          });
        }
        stop() {
          document.removeEventListener('click', this.follow);
        }
        follow(link) {}
      }
    `,
    findings: [{ messageId: 'handler', message: 'adds an inline function as' }],
  },
  {
    name: 'another capture flag on a namesake, beside an add that may match',
    file: 'case.js',
    code: code`
      export class Menu {
        onClick = () => {};
        addHelp(item) {
          item.addEventListener('click', this.onClick, true);
        }
        bind(item, type) {
          item.addEventListener(type, this.onClick);
        }
        release(item) {
          item.removeEventListener('click', this.onClick);
        }
      }
    `,
  },
  {
    name: 'another capture flag on a namesake that starts otherwise',
    file: 'case.js',
    code: code`
      export class Menu {
        onClick = () => {};
        open() {
          const item = this.find('#a');
          item.addEventListener('click', this.onClick, true);
        }
        release() {
          const item = this.find('#b');
          item.removeEventListener('click', this.onClick);
        }
      }
    `,
  },
  {
    name: 'a handler that is called in place of being passed',
    file: 'case.js',
    code: code`
      export class Bar {
        fit = () => { this.width = innerWidth; };
        start() { window.addEventListener('resize', this.fit); }
        stop() { window.removeEventListener('resize', this.fit()); }
      }
    `,
    findings: [{ messageId: 'handler', fixes: ["removeEventListener('resize', this.fit)"] }],
  },
  {
    name: 'a handler that is added throttled and removed bare',
    file: 'case.js',
    code: code`
      import { throttle } from 'lodash';
      export class Bar {
        fit = () => {};
        start() { window.addEventListener('resize', throttle(this.fit, 50)); }
        stop() { window.removeEventListener('resize', this.fit); }
      }
    `,
    findings: [{ messageId: 'handler' }],
  },
  {
    name: "a caller's function that is added in a wrapper",
    file: 'case.js',
    code: code`
      import { channel } from 'ipc';
      export function onProgress(callback) {
        channel.on('progress', (event, share) => callback(share));
        return () => channel.off('progress', callback);
      }
    `,
    findings: [{ messageId: 'handler' }],
  },
  {
    name: 'another event on parameters of one name',
    file: 'case.js',
    code: code`
      export class Scale {
        onAdd(map) { map.on('zoomend', this.update, this); }
        onRemove(map) { map.off('moveend', this.update, this); }
        update() {}
      }
    `,
    findings: [{ messageId: 'event', fixes: ["map.off('zoomend'"] }],
  },
  {
    name: 'a new function on both sides of add and remove',
    file: 'case.js',
    code: code`
      export class Spinner {
        constructor(app) { this.app = app; app.ticker.add(this.turn.bind(this)); }
        turn() {}
        destroy() { this.app.ticker.remove(this.turn.bind(this)); }
      }
    `,
    findings: [{ messageId: 'fresh' }],
  },
  {
    name: 'a predicate for remove',
    file: 'case.js',
    code: code`
      export class Cart {
        constructor(items) { this.items = items; }
        prune() { this.items.remove((item) => item.gone); }
      }
    `,
  },
  {
    name: 'a setter that removes from its new target',
    file: 'case.js',
    code: code`
      export class List {
        refresh = () => {};
        set model(model) {
          this._model = model;
          this._model.off('change', this.refresh);
          this._model.on('change', this.refresh);
        }
      }
    `,
    findings: [{ messageId: 'newTarget', at: 'this._model' }],
  },
  {
    name: 'a setter that lets the old target go first',
    file: 'case.js',
    code: code`
      export class List {
        refresh = () => {};
        set model(model) {
          this._model?.off('change', this.refresh);
          this._model = model;
          this._model.off('change', this.refresh);
          this._model.on('change', this.refresh);
        }
      }
    `,
  },
  {
    name: "a cleanup that an effect's inner function returns",
    file: 'case.js',
    code: code`
      import { useEffect } from 'react';
      export function useKeys(load, onKey) {
        useEffect(() => {
          async function begin() {
            await load();
            window.addEventListener('keyup', onKey);
            return () => window.removeEventListener('keyup', onKey);
          }
          begin();
        }, [load, onKey]);
      }
    `,
    findings: [{ messageId: 'unreturned' }],
  },
  {
    name: "an inner function's cleanup that the effect passes on",
    file: 'case.js',
    code: code`
      import { useEffect } from 'react';
      export function useKeys(onKey) {
        useEffect(() => {
          function begin() {
            window.addEventListener('keyup', onKey);
            return () => window.removeEventListener('keyup', onKey);
          }
          return begin();
        }, [onKey]);
      }
    `,
  },
  {
    name: "a named wrapper around a caller's function",
    file: 'case.js',
    code: code`
      import { channel } from 'ipc';
      export function onProgress(callback) {
        const relay = (event, share) => callback(share);
        channel.on('progress', relay);
        return () => channel.off('progress', callback);
      }
    `,
    findings: [{ messageId: 'handler', fixes: ["channel.off('progress', relay)"] }],
  },
  {
    name: 'a wrapper that is marked with its function',
    file: 'case.js',
    code: code`
      import { channel } from 'ipc';
      export function onProgress(callback) {
        const relay = (event, share) => callback(share);
        relay.listener = callback;
        channel.on('progress', relay);
        return () => channel.off('progress', callback);
      }
    `,
  },
  {
    name: 'one field cannot keep the wrappers of several callers',
    file: 'case.js',
    code: code`
      export class Bridge {
        constructor(channel) { this.channel = channel; }
        watch(callback) { this.channel.on('data', (event) => callback(event.data)); }
        unwatch(callback) { this.channel.off('data', callback); }
      }
    `,
    findings: [{ messageId: 'handler', fixes: [] }],
  },
  {
    name: "a remover with its adder's body",
    file: 'case.js',
    code: code`
      import { EventEmitter } from 'events';
      export class Store extends EventEmitter {
        addChangeListener(listener) { this.on('change', listener); }
        removeChangeListener(listener) { this.on('change', listener); }
      }
    `,
    findings: [{ messageId: 'addsAgain', fixes: ["this.off('change', listener)"] }],
  },
  {
    name: 'callbacks for when add and remove are done',
    file: 'case.js',
    code: code`
      export function check(model, done) {
        model.add(function (error) { done(error); });
        model.remove(function (error) { done(error); });
      }
    `,
  },
  {
    name: 'a setter that keeps the old target for later',
    file: 'case.js',
    code: code`
      export class List {
        refresh = () => {};
        set model(model) {
          this._former = this._model;
          this._model = model;
          this._model.off('change', this.refresh);
          this._model.on('change', this.refresh);
          this._former?.off('change', this.refresh);
        }
      }
    `,
  },
  {
    name: 'a listener that is taken over by a wrapper',
    file: 'case.js',
    code: code`
      export function intercept(server, original) {
        server.removeListener('request', original);
        const gate = (request) => request.allowed && original(request);
        server.on('request', gate);
      }
    `,
  },
] satisfies Case[];
