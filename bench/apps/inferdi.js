import { Container } from '@inferdi/inferdi';

class Client {
  constructor(url) {
    this.url = url;
  }
}
const root = new Container().registerValue('url', '/api').registerClass('api', Client, ['url']);
console.log(root.createScope().get('api'));
