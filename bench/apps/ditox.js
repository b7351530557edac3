import { createContainer, injectableClass, token } from 'ditox';

const Url = token('Url');
const Api = token('Api');
class Client {
  constructor(url) {
    this.url = url;
  }
}
const root = createContainer();
root.bindValue(Url, '/api');
root.bindFactory(Api, injectableClass(Client, Url));
console.log(createContainer(root).resolve(Api));
