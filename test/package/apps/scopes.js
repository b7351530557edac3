// The least that an app with components uses, on either binding.

import { scoped, singleton, token, transient, value } from 'bough-di';

const Currency = token('Currency');
const [Prices, Basket, Label] = [token('Prices'), token('Basket'), token('Label')];

export const appOn = (h, useEffect, ServiceScope, useService) => {
  const provide = [
    value(Currency, 'EUR'),
    singleton(Prices, [Currency], (currency) => ({ currency })),
    scoped(Basket, [Prices], (prices) => ({ prices })),
    transient(Label, [Basket], ({ prices }) => prices.currency),
  ];
  const Total = () => {
    useEffect(() => console.log('Shown'), []);
    return useService(Label);
  };
  return h(ServiceScope, { provide }, h(Total));
};
