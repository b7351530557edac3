// What the typical app and the full one share.

import { effect, signal } from '@preact/signals';
import { h } from 'preact';
import { LocationProvider, Route, Router } from 'preact-iso';

export class Catalog {
  constructor(settings) {
    this.settings = settings;
  }
}
export class Cached {
  constructor(inner) {
    this.settings = inner.settings;
  }
}
export class Product {
  constructor(catalog, { name }, ...others) {
    Object.assign(this, { title: signal(`${catalog.settings.shop} ${name}`), others });
    effect(() => console.log(this.title.value));
  }
}

export const routerWith = (component) =>
  h(LocationProvider, null, h(Router, null, h(Route, { path: '/:name', component })));
