interface Store<K> {
  has(key: K): boolean;
  get(key: K): unknown;
  set(key: K, value: never): unknown;
}

/** The value under `key`, made and stored at the first call. Nothing is stored if `make` throws. */
export const remember = <K, V>(store: Store<K>, key: K, make: () => V): V => {
  if (!store.has(key)) store.set(key, make() as never);
  return store.get(key) as V;
};
