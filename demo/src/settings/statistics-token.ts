import { token } from 'bough-di';

export interface Statistics {
  /** Labels with their figures. */
  summarise(): [label: string, figure: string][];
}

/** Apart from its class, so that naming it does not pull that class's chunk in. */
export const Statistics = token<Statistics>('Statistics');
