// The platform's types, after the [Serializable] and [Transferable] attributes of its specifications, and ECMA-262.

/** Each serializer treats all the types of a kind alike. */
export const PLATFORM_TYPES = {
  /** These two have a `toJSON` that gives a string. */
  date: 'Date',
  url: 'URL',
  'typed array': `Int8Array Uint8Array Uint8ClampedArray Int16Array Uint16Array Int32Array Uint32Array Float16Array
    Float32Array Float64Array Buffer`,
  'bigint array': 'BigInt64Array BigUint64Array',
  collection: 'Map ReadonlyMap Set ReadonlySet',
  error: 'Error AggregateError EvalError RangeError ReferenceError SyntaxError TypeError URIError DOMException',
  /** Data in internal slots, which structured clone knows how to copy. */
  slotted: `RegExp ArrayBuffer DataView Blob File FileList ImageBitmap ImageData CryptoKey FileSystemHandle
    FileSystemFileHandle FileSystemDirectoryHandle RTCCertificate`,
  /** Can be sent to a running program, but not stored. */
  unstorable: 'SharedArrayBuffer VideoFrame AudioData EncodedVideoChunk EncodedAudioChunk WebAssembly.Module',
  /** Can be moved to another realm, but not copied. */
  transferable:
    'MessagePort ReadableStream WritableStream TransformStream OffscreenCanvas MediaStreamTrack RTCDataChannel',
  /** Of the language, and tied to the running program. */
  live: `WeakMap WeakSet WeakRef FinalizationRegistry Promise Generator AsyncGenerator MapIterator SetIterator
    ArrayIterator Intl.Collator Intl.DateTimeFormat Intl.DisplayNames Intl.ListFormat Intl.Locale Intl.NumberFormat
    Intl.PluralRules Intl.RelativeTimeFormat Intl.Segmenter WebAssembly.Instance WebAssembly.Table`,
  /** Not serializable, but JSON reads it, through its own properties or its `toJSON`. */
  'readable host': `Location Storage GeolocationPosition GeolocationCoordinates MediaDeviceInfo PaymentResponse
    PerformanceEntry PerformanceMark PerformanceMeasure PerformanceNavigationTiming PerformanceResourceTiming
    PerformanceTiming PublicKeyCredential PushSubscription RTCIceCandidate RTCSessionDescription`,
  host: `EventTarget Node Element Text Document DocumentFragment ShadowRoot Window NodeList NodeListOf HTMLCollection
    HTMLCollectionOf HTML*Element SVG*Element NamedNodeMap DOMTokenList DOMStringList DOMRectList DOMParser XMLSerializer
    Range Selection TreeWalker CSSStyleDeclaration CSSStyleSheet CSSRule FontFace MediaQueryList ValidityState
    Event CustomEvent UIEvent MouseEvent PointerEvent KeyboardEvent TouchEvent WheelEvent FocusEvent InputEvent DragEvent
    MessageEvent ErrorEvent ProgressEvent AnimationEvent TransitionEvent ClipboardEvent CloseEvent CompositionEvent
    SubmitEvent StorageEvent PopStateEvent HashChangeEvent PageTransitionEvent BeforeUnloadEvent PromiseRejectionEvent
    DeviceMotionEvent DeviceOrientationEvent GamepadEvent MediaQueryListEvent SecurityPolicyViolationEvent
    TouchList DataTransfer DataTransferItem DataTransferItemList ClipboardItem GamepadButton
    AbortController AbortSignal Headers Request Response FormData URLSearchParams XMLHttpRequest WebSocket EventSource
    Worker SharedWorker ServiceWorker ServiceWorkerRegistration MessageChannel BroadcastChannel Navigator CacheStorage
    MutationObserver MutationRecord ResizeObserver ResizeObserverEntry IntersectionObserver IntersectionObserverEntry
    PerformanceObserver FileReader TextEncoder TextDecoder ReadableStreamDefaultReader WritableStreamDefaultWriter
    MediaStream MediaRecorder MediaSource MediaError SourceBuffer TimeRanges TextTrack AudioContext OfflineAudioContext
    AudioBuffer AudioNode AudioParam GainNode AnalyserNode SpeechSynthesisUtterance SpeechSynthesisVoice
    GeolocationPositionError PermissionStatus RTCPeerConnection RTCRtpSender RTCRtpReceiver RTCStatsReport
    IDBDatabase IDBTransaction IDBObjectStore IDBIndex IDBCursor IDBRequest IDBKeyRange CanvasRenderingContext2D
    OffscreenCanvasRenderingContext2D CanvasGradient CanvasPattern Path2D TextMetrics WebGLRenderingContext
    WebGL2RenderingContext WebGLTexture WebGLBuffer WebGLProgram WebGLShader WebGLFramebuffer`,
  /** Node's lists of timers point at each other. In a browser, code with this type has a number. */
  timer: 'NodeJS.Timeout NodeJS.Timer',
} as const;

export type PlatformKind = keyof typeof PLATFORM_TYPES;

/** Beside the kind `transferable`, what a transfer list may hold. */
export const ALSO_TRANSFERABLE = ['ArrayBuffer', 'ImageBitmap', 'VideoFrame', 'AudioData'];

/** JSDoc often names a class of the project without importing it, and projects like these names. */
export const COMMON_TYPE_NAMES =
  'Node Element Text Document Window Range Selection Event Request Response Worker File Buffer Location Storage Navigator'.split(
    ' ',
  );

/** What carries binary data, for the boundaries that take it as it is. */
export const BINARY = ['ArrayBuffer', 'Buffer', 'DataView', '*Array'];
