import { Container, InjectionToken, inject } from '@needle-di/core';

const Url = new InjectionToken('Url');
const Api = new InjectionToken('Api');
class Client {
  constructor(url = inject(Url)) {
    this.url = url;
  }
}
const root = new Container().bind({ provide: Url, useValue: '/api' }).bind({ provide: Api, useClass: Client });
console.log(root.createChild().get(Api));
