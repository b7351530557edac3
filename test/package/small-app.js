import { createContainer, singleton, token, value } from 'bough-di';

const Url = token('Url');
const Api = token('Api');
class Client {
  constructor(url) {
    this.url = url;
  }
}
const root = createContainer([value(Url, '/api'), singleton(Api, Client, [Url])]);
console.log(root.createScope().get(Api));
