import type { SourceFile } from '../../../analysis/syntax/source-file.js';
import { bareName } from '../../../model/names.js';

/** Teardowns that can be undone, each with the methods that undo it. */
const REVERSIBLE: Readonly<Record<string, RegExp | undefined>> = {
  close: /^((open|show)(Modal)?|toggle\w*)$/,
  disconnect: /^((re)?connect|observe)$/,
  detach: /^attach(To)?$/,
  stop: /^(start|play|run|resume)$/,
  remove: /^(add|addTo|insert|append)$/,
};

/** What frameworks and plug-in hosts call in place of the vocabulary's teardowns. */
const HOST_HOOK =
  /^(tear[dD]own|clean[uU]p|deinit|uninstall|unmount|on(Remove|Destroy|Dispose|Unmount|ModuleDestroy|unload)|willDestroy|hostDisconnected|before(Unmount|Destroy)|unmounted|destroyed)$/;

export const VUE_MOUNT_OPTION = /^(mounted|beforeMount|created|activated|before(Unmount|Destroy)|unmounted)$/;

export function isTeardownName(name: string, { vocabulary }: SourceFile): boolean {
  const bare = bareName(name);
  // No host calls a private method: `_onRemove` handles some other thing's event.
  return vocabulary.teardowns.includes(name) || vocabulary.teardowns.includes(bare) || HOST_HOOK.test(name);
}

/** The names of the methods that undo a teardown, as `start` undoes `stop`. None for one that is final. */
export function openersOf(teardown: string): RegExp | undefined {
  return Object.hasOwn(REVERSIBLE, bareName(teardown)) ? REVERSIBLE[bareName(teardown)] : undefined;
}

export function endsForGood(name: string, file: SourceFile): boolean {
  return isTeardownName(name, file) && !openersOf(name);
}

/** Whether a function's name says that it undoes something: `unregisterListeners`, `removeEvents`, `disable`. */
export function soundsLikeUndoing(name: string | undefined): boolean {
  return /^(un(register|bind|listen|subscribe|hook|watch|observe|wire|set|load|mount)|de(tach|activate|register|stroy)|dis(able|connect|pose)|on(Before|After)?(Detach|Disable|Deactivate|Disconnect)|shut[dD]own|(remove|off|stop|release|clear|clean[uU]p|tear[dD]own)(?![a-z]))/.test(
    bareName(name ?? ''),
  );
}

/** Whether a function's name says that it starts its object's work: `attach`, `addTo`, `onAdd`, `init`. */
export function soundsLikeStarting(name: string | undefined): boolean {
  return /^(constructor|attach(To)?|connect|mount|start|init(ialize)?|set[uU]p|install|activate|bind|addTo|onAdd)$/.test(
    bareName(name ?? ''),
  );
}

/** Whether an event says that its source has come to its end. */
export function isFinalEvent(event: string | undefined): boolean {
  return /^(will|before|on)?[-_:]?(dispose|destroy|close|end|finish|exit|remove|kill|unload|abort)(d|ed|ing)?$/i.test(
    event ?? '',
  );
}

export function isPageEnd(event: string | undefined): boolean {
  return event === 'unload' || event === 'pagehide';
}
