import { useMemo } from 'react';

/** What a user would define once for each list. The behaviours write lists inline, so it is kept by their names. */
export const usePerList = (services, make) => useMemo(make, [services.map(({ name }) => name).join()]);
