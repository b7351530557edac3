/**
 * Makes a dynamic import work at a later call after it failed. Some browsers remember the failure
 * for as long as the page lives, but name the URL in the error, so it can be asked for afresh.
 */
export function retryable<T>(load: () => Promise<T>): () => Promise<T> {
  let failures = 0;
  let failedUrl: URL | undefined;
  return async () => {
    try {
      return await (failedUrl ? (import(/* @vite-ignore */ failedUrl.href) as Promise<T>) : load());
    } catch (error) {
      const named = /dynamically imported module: (\S+)/.exec(String(error))?.[1];
      failedUrl ??= named ? new URL(named) : undefined;
      failedUrl?.searchParams.set('retry', String(++failures));
      throw error;
    }
  };
}
