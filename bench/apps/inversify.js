import { Container, decorate, inject, injectable } from 'inversify';

class Client {
  constructor(url) {
    this.url = url;
  }
}
decorate(inject('url'), Client, 0);
decorate(injectable(), Client);
const root = new Container();
root.bind('url').toConstantValue('/api');
root.bind('api').to(Client).inSingletonScope();
console.log(new Container({ parent: root }).get('api'));
