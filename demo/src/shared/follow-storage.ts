/** For `onMount`. Makes a service read its data again whenever another tab changes what is stored. */
export function followStorage(service: { reload(): void }): () => void {
  const reload = (): void => service.reload();
  addEventListener('storage', reload);
  // Something may have changed since the service was built.
  reload();
  return () => removeEventListener('storage', reload);
}
