import { code, type Case } from '../../support/cases.js';

export default [
  {
    name: 'a pair that is known by its names',
    file: 'case.js',
    code: code`
      export class Pane {
        width = 0;
        pinned = false;
        saveLayout() { return { width: this.width, pinned: this.pinned }; }
        loadLayout(layout) { this.width = layout.width; this.pinned = layout.isPinned; }
      }
    `,
    findings: [{ messageId: 'otherKey', fixes: ['layout.pinned'] }],
  },
  {
    name: 'state that is set but never got',
    file: 'case.js',
    code: code`
      export class Pane {
        width = 0;
        pinned = false;
        hidden = false;
        getState() { return { width: this.width, pinned: this.pinned }; }
        setState(state) { this.width = state.width; this.pinned = state.pinned; this.hidden = state.hidden; }
      }
    `,
    findings: [{ messageId: 'neverSaved' }],
  },
  {
    name: 'a pair that goes to the store itself',
    file: 'case.js',
    code: code`
      export class Sound {
        volume = 1;
        muted = false;
        save() { localStorage.setItem('sound', JSON.stringify({ volume: this.volume, muted: this.muted })); }
        load() {
          const saved = JSON.parse(localStorage.getItem('sound') ?? '{}');
          this.volume = saved.volume ?? 1;
          this.muted = saved.isMuted ?? false;
        }
      }
    `,
    findings: [{ messageId: 'otherKey', fixes: ['saved.muted'] }],
  },
  {
    name: 'a record with no prototype',
    file: 'case.js',
    code: code`
      export class Branch {
        arms = 0;
        toJSON() { const json = Object.create(null); json.armCount = this.arms; json.open = this.open; return json; }
        fromJSON(json) { this.arms = json.armcount || 0; this.open = json.open; }
      }
    `,
    findings: [{ messageId: 'otherKey' }],
  },
  {
    name: 'a key of a nested record',
    file: 'case.js',
    code: code`
      export class View {
        toJSON() { return { centre: { lat: this.lat, lng: this.lng }, zoom: this.zoom }; }
        fromJSON(json) { this.lat = json.centre.lat; this.lng = json.centre.lon; this.zoom = json.zoom; }
      }
    `,
    findings: [{ messageId: 'otherKey', at: 'json.centre.lon', fixes: ['json.centre.lng'] }],
  },
  {
    name: 'an older key of a nested record',
    file: 'case.js',
    code: code`
      export class View {
        toJSON() { return { centre: { lat: this.lat, lng: this.lng } }; }
        fromJSON({ centre }) { this.lat = centre.lat; this.lng = centre.lng ?? centre.lon; }
      }
    `,
  },
  {
    name: 'arguments in the wrong order',
    file: 'case.js',
    code: code`
      export class Size {
        constructor(width, height) { this.width = width; this.height = height; }
        toJSON() { const { width, height } = this; return { width, height }; }
        static fromJSON(json) { return new Size(json.height, json.width); }
      }
    `,
    findings: [{ messageId: 'crossed', fixes: ['new Size(json.width, json.height)'] }],
  },
  {
    name: 'keys that cross in one case only',
    file: 'case.js',
    code: code`
      export class Size {
        toJSON() { return { width: this.width, height: this.height }; }
        fromJSON(json, turned) {
          if (turned) { this.width = json.height; this.height = json.width; }
          else { this.width = json.width; this.height = json.height; }
        }
      }
    `,
  },
  {
    name: 'children that are replaced by their saved forms',
    file: 'case.js',
    code: code`
      export class Group {
        children = [];
        toJSON() {
          this.children = this.children.map((child) => child.toJSON());
          return { children: this.children };
        }
      }
    `,
    findings: [{ messageId: 'changesState' }],
  },
  {
    name: 'a pair for a part of the state',
    file: 'case.js',
    code: code`
      export class Camera {
        x = 0;
        y = 0;
        speed = 1;
        savePlace() { return { x: this.x, y: this.y }; }
        loadPlace(place) { this.x = place.x; this.y = place.y; }
      }
    `,
  },
  {
    name: 'state that is only for show',
    file: 'case.js',
    code: code`
      export class Player {
        volume = 1;
        duration = 0;
        getState() { return { volume: this.volume, duration: this.duration }; }
        setState(state) { this.volume = state.volume; }
      }
    `,
  },
  {
    name: 'a request and its response',
    file: 'case.js',
    code: code`
      export class Ticket {
        title = '';
        state = '';
        toApi() { return { title: this.title }; }
        fromApi(json) { this.title = json.title; this.state = json.state; }
      }
    `,
  },
  {
    name: 'a flag that is saved only when it is set',
    file: 'case.js',
    code: code`
      export class Layer {
        opacity = 1;
        locked = false;
        toJSON() { const json = {}; json.opacity = this.opacity; if (this.locked) json.locked = true; return json; }
        fromJSON(json) { this.opacity = json.opacity; }
      }
    `,
    findings: [{ messageId: 'neverRestored' }],
  },
  {
    name: 'a destructured key that goes to the constructor',
    file: 'case.js',
    code: code`
      export class Task {
        constructor(title, due) { this.title = title; this.due = due; }
        toJSON() { return { title: this.title, due: this.due }; }
        static fromJSON({ title, dueDate = null }) { return new Task(title, dueDate); }
      }
    `,
    findings: [{ messageId: 'otherKey', fixes: ['due: dueDate = null'] }],
  },
  {
    name: 'a private argument that is saved and not passed back',
    file: 'case.js',
    code: code`
      export class Picture {
        constructor(source, framed = false) { this._source = source; this._framed = framed; }
        toJSON() { return { source: this._source, framed: this._framed }; }
        static fromJSON(json) { return new Picture(json.source); }
      }
    `,
    findings: [{ messageId: 'neverRestored' }],
  },
  {
    name: 'a deletion below a shallow copy',
    file: 'case.js',
    code: code`
      export class Link {
        toJSON() { const json = { ...this.config }; delete json.login.phrase; return json; }
      }
    `,
    findings: [{ messageId: 'changesState', message: 'this.config.login' }],
  },
  {
    name: 'a deletion from a part that is copied too',
    file: 'case.js',
    code: code`
      export class Link {
        toJSON() { const json = { ...this.config, login: { ...this.config.login } }; delete json.login.phrase; return json; }
      }
    `,
  },
  {
    name: 'a sort of what a getter makes',
    file: 'case.js',
    code: code`
      export class Playlist {
        byTitle = new Map();
        get songs() { return Array.from(this.byTitle.values()); }
        toJSON() { return { songs: this.songs.sort() }; }
      }
    `,
  },
  {
    name: 'a flag that is worked out from a field',
    file: 'case.js',
    code: code`
      export class Folder {
        label = '';
        items = [];
        toJSON() { const json = { label: this.label }; if (this.items.length) json.filled = true; return json; }
        fromJSON(json) { this.label = json.label; }
      }
    `,
  },
  {
    name: 'a private argument that is only a tag',
    file: 'case.js',
    code: code`
      export class Note {
        constructor(text, format = 'plain') { this._text = text; this._format = format; }
        toJSON() { return { text: this._text, format: this._format }; }
        static fromJSON(json) { return new Note(json.text); }
      }
    `,
  },
  {
    name: 'a deletion from parts that a loop has copied',
    file: 'case.js',
    code: code`
      export class Link {
        toJSON() {
          const json = { ...this.config };
          for (const key in json) json[key] = structuredClone(json[key]);
          delete json.login.phrase;
          return json;
        }
      }
    `,
  },
  {
    name: 'a summary of a field in a pair that names suggest',
    file: 'case.js',
    code: code`
      export class Album {
        saveSummary() { return { title: this.title, count: this.tracks.length }; }
        loadSummary(summary) { this.title = summary.title; this.tracks = summary.tracks; }
      }
    `,
  },
] satisfies Case[];
