import { asClass, asValue, createContainer } from 'awilix';

class Client {
  constructor({ url }) {
    this.url = url;
  }
}
const root = createContainer().register({ url: asValue('/api'), api: asClass(Client).singleton() });
console.log(root.createScope().resolve('api'));
