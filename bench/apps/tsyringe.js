import 'reflect-metadata';
import { container, inject, injectable } from 'tsyringe';

class Client {
  constructor(url) {
    this.url = url;
  }
}
inject('url')(Client, undefined, 0);
injectable()(Client);
container.register('url', { useValue: '/api' }).registerSingleton('api', Client);
console.log(container.createChildContainer().resolve('api'));
