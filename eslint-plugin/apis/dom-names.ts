// Names that the DOM has taken, for generated code to avoid. A test holds them to TypeScript's lib.dom.d.ts.

const ELEMENT_MEMBERS = `accessKey accessKeyLabel addEventListener after animate append appendChild assignedSlot attachInternals
  attachShadow attributeStyleMap attributes autocapitalize autocorrect autofocus baseURI before blur checkVisibility
  childElementCount childNodes children classList className click clientHeight clientLeft clientTop clientWidth
  cloneNode closest compareDocumentPosition computedStyleMap contains contentEditable currentCSSZoom
  customElementRegistry dataset dir dispatchEvent draggable enterKeyHint firstChild firstElementChild focus
  getAnimations getAttribute getAttributeNS getAttributeNames getAttributeNode getAttributeNodeNS
  getBoundingClientRect getClientRects getElementsByClassName getElementsByTagName getElementsByTagNameNS getHTML
  getRootNode hasAttribute hasAttributeNS hasAttributes hasChildNodes hasPointerCapture hidden hidePopover id inert
  innerHTML innerText inputMode insertAdjacentElement insertAdjacentHTML insertAdjacentText insertBefore isConnected
  isContentEditable isDefaultNamespace isEqualNode isSameNode lang lastChild lastElementChild localName
  lookupNamespaceURI lookupPrefix matches moveBefore namespaceURI nextElementSibling nextSibling nodeName nodeType
  nodeValue nonce normalize offsetHeight offsetLeft offsetParent offsetTop offsetWidth outerHTML outerText
  ownerDocument parentElement parentNode part popover prefix prepend previousElementSibling previousSibling
  querySelector querySelectorAll releasePointerCapture remove removeAttribute removeAttributeNS removeAttributeNode
  removeChild removeEventListener replaceChild replaceChildren replaceWith requestFullscreen requestPointerLock role
  scroll scrollBy scrollHeight scrollIntoView scrollLeft scrollTo scrollTop scrollWidth setAttribute setAttributeNS
  setAttributeNode setAttributeNodeNS setHTMLUnsafe setPointerCapture shadowRoot showPopover slot spellcheck style
  tabIndex tagName textContent title toggleAttribute togglePopover translate webkitMatchesSelector
  writingSuggestions`;

const EVENTS = `Animation AnimationPlayback AudioProcessing BeforeUnload Blob Clipboard Close Command Composition
  ContentVisibilityAutoStateChange CookieChange Custom DeviceMotion DeviceOrientation Drag Error Focus
  FontFaceSetLoad FormData GPUUncapturedError Gamepad HashChange IDBVersionChange Input Keyboard MIDIConnection
  MIDIMessage MediaEncrypted MediaKeyMessage MediaQueryList MediaStreamTrack Message Mouse Navigate
  NavigationCurrentEntryChange OfflineAudioCompletion PageReveal PageSwap PageTransition PaymentMethodChange
  PaymentRequestUpdate PictureInPicture Pointer PopState Progress PromiseRejection RTCDTMFToneChange RTCDataChannel
  RTCError RTCPeerConnectionIce RTCPeerConnectionIceError RTCTrack SecurityPolicyViolation SpeechRecognition
  SpeechRecognitionError SpeechSynthesis SpeechSynthesisError Storage Submit TaskPriorityChange Text Toggle Touch
  Track Transition UI WebGLContext Wheel`;

/** Whether every `HTMLElement` has a member of this name. Its `on…` handlers are left out. */
export function isElementMember(name: string): boolean {
  return /^aria[A-Z]/.test(name) || ELEMENT_MEMBERS.split(/\s+/).includes(name);
}

/** Whether the DOM has an event type of this name, such as `CloseEvent`. */
export function isDomEventType(name: string): boolean {
  return EVENTS.split(/\s+/).some((kind) => `${kind}Event` === name);
}
