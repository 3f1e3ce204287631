/** What `@icon` names: a codicon, bare or as `$(name)`, or an image beside the source file. */
export function iconOf(tag: string | null): { codicon: string } | { image: string } {
  if (tag && /^[^:]+\.(svg|png|gif|jpe?g|webp)$/i.test(tag)) return { image: tag };
  return { codicon: /^(?:\$\()?([a-z][a-z\d-]*)\)?$/.exec(tag ?? '')?.[1] ?? 'symbol-class' };
}
