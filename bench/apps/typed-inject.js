import { createInjector } from 'typed-inject';

class Client {
  static inject = ['url'];
  constructor(url) {
    this.url = url;
  }
}
const root = createInjector().provideValue('url', '/api').provideClass('api', Client);
console.log(root.createChildInjector().resolve('api'));
