import { token } from 'bough-di';

export interface Statistics {
  /** Labels with their figures. */
  summarise(): [label: string, figure: string][];
}

/** The token is not in the file of its class, so that importing the token does not download the class. */
export const Statistics = token<Statistics>('Statistics');
