// What the apps on React's two routers share: a session for each customer, and an order that loads before its page.

import { asyncSingleton, awaited, onDispose, onMount, RouteParams, singleton, token, value } from 'bough-di';
import { ServiceScope, useService } from 'bough-di/react';
import { createElement } from 'react';

export class Login {
  customer = 'Ada';
}
class Orders {
  constructor({ customer }) {
    this.fetch = (id) => fetch(`/${customer}/orders/${id}`).then((response) => response.json());
  }
}
class Note {
  constructor(order, total) {
    this.text = `${order.name} ${total}`;
  }
}
const [Order, Total] = [token('Order'), token('Total')];

export const session = {
  provide: onDispose(singleton(Orders, [Login]), console.log),
  scopeKey: (outer) => outer.get(Login).customer,
};
export const orderServices = [
  asyncSingleton(Order, [Orders, RouteParams], (orders, { id }) => orders.fetch(id)),
  awaited(Order),
  onMount([Order], (order) => console.log(order.name)),
];
export const totalIn = (scope) => scope.get(Order).total;

const NoteView = () => useService(Note).text;

export const orderPage = (total) =>
  createElement(
    ServiceScope,
    { provide: [value(Total, total), singleton(Note, [Order, Total])] },
    createElement(NoteView),
  );
