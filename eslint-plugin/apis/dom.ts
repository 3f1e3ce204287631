import type { ApiModel } from './schema.js';

const OBSERVERS = ['ResizeObserver', 'MutationObserver', 'IntersectionObserver'];

export const EVENT_TARGET = {
  add: 'addEventListener',
  remove: 'removeEventListener',
  emit: ['dispatchEvent'],
  eventClass: 'Event',
};

export const dom: ApiModel = {
  name: 'DOM',
  listeners: [
    {
      add: ['addEventListener'],
      remove: ['removeEventListener'],
      removeAll: ['removeAllEventListeners'],
      third: 'options',
      needsHandler: true,
      unique: true,
    },
  ],
  resources: [
    { start: ['setInterval'], kind: 'interval', release: ['clearInterval', 'clearTimeout'] },
    { start: ['setTimeout'], kind: 'timeout', release: ['clearTimeout', 'clearInterval'] },
    { start: ['requestAnimationFrame'], kind: 'frame', release: ['cancelAnimationFrame'] },
    { start: OBSERVERS, kind: 'observer', release: ['.disconnect', '.unobserve'], targetMethod: 'observe' },
    { start: ['PerformanceObserver', 'ReportingObserver'], kind: 'observer', release: ['.disconnect'] },
    {
      start: ['navigator.geolocation.watchPosition'],
      kind: 'subscription',
      release: ['navigator.geolocation.clearWatch'],
    },
    {
      start: ['WebSocket', 'EventSource', 'BroadcastChannel', 'RTCPeerConnection', 'WebTransport', 'AudioContext'],
      kind: 'connection',
      release: ['.close'],
    },
    { start: ['Worker'], kind: 'connection', release: ['.terminate'] },
  ],
  components: [
    {
      members: ['connectedCallback', 'disconnectedCallback'],
      bases: ['HTML*Element'],
      setup: ['connectedCallback'],
      repeats: ['attributeChangedCallback'],
      teardown: ['disconnectedCallback'],
      reconnects: true,
      own: ['shadowRoot'],
      given: ['parentNode', 'parentElement'],
    },
  ],
  emitters: [{ ...EVENT_TARGET, bases: ['EventTarget', 'HTML*Element'] }, EVENT_TARGET],
  creates: ['.attachShadow'],
  shares: ['matchMedia', '.getRootNode', '.closest'],
  sharedProperties: ['.ownerDocument', '.defaultView'],
  finds: ['.querySelector', '.getElementById'],
  ends: ['removeChild', 'replaceWith'],
  inertBases: ['EventTarget', 'Object', 'Error'],
  freshTargets: ['matchMedia'],
  unreachableAfterTeardown: ['parentNode', 'parentElement', 'getRootNode'],
  keepsHandle: ['observe', 'takeRecords'],
  onceEvents: ['load', 'DOMContentLoaded', 'pageshow', 'readystatechange', 'install', 'loadend'],
  finalEvents: ['unload', 'abort'],
  moveEvents: ['mousemove', 'pointermove', 'touchmove'],
  releaseEvents: ['mouseup', 'pointerup', 'touchend', 'dragend', 'pointercancel', 'touchcancel'],
  transitionEvents: ['*transitionend', '*animationend'],
};

/** The globals whose listener methods are surely the DOM's. */
export const PAGE_TARGETS: readonly (readonly string[])[] = [
  [],
  ['document'],
  ['document', 'body'],
  ['document', 'documentElement'],
  ['visualViewport'],
];

/** The page's globals that any component may listen to, with their types. */
export const PAGE_GLOBALS = { window: 'Window', document: 'Document' };

/** The method by which an object is itself a listener. */
export const LISTENER_METHOD = 'handleEvent';

/** Properties of any node that lead to the page's globals. */
export const PAGE_PROPERTIES: Readonly<Record<string, readonly string[] | undefined>> = {
  ownerDocument: ['document'],
  defaultView: [],
};

/** The interface of each event, from the UI Events, Pointer Events, Touch Events and HTML standards. */
export const EVENT_TYPES: Readonly<Record<string, readonly string[]>> = {
  KeyboardEvent: ['keydown', 'keyup', 'keypress'],
  MouseEvent: ['mouse*', 'click', 'dblclick', 'auxclick', 'contextmenu'],
  PointerEvent: ['down', 'up', 'move', 'over', 'out', 'enter', 'leave', 'cancel'].map((name) => `pointer${name}`),
  TouchEvent: ['touchstart', 'touchend', 'touchmove', 'touchcancel'],
  DragEvent: ['drag', 'dragstart', 'dragend', 'dragover', 'dragenter', 'dragleave', 'drop'],
  ClipboardEvent: ['copy', 'cut', 'paste'],
  FocusEvent: ['focusin', 'focusout'],
  WheelEvent: ['wheel'],
  MessageEvent: ['message'],
  StorageEvent: ['storage'],
  PopStateEvent: ['popstate'],
  HashChangeEvent: ['hashchange'],
  BeforeUnloadEvent: ['beforeunload'],
  Event: [
    'resize',
    'scroll',
    'online',
    'offline',
    'visibilitychange',
    'focus',
    'blur',
    'fullscreenchange',
    'selectionchange',
  ],
};
