import { Container, injected, token } from 'brandi';

const Url = token('Url');
const Api = token('Api');
class Client {
  constructor(url) {
    this.url = url;
  }
}
injected(Client, Url);
const root = new Container();
root.bind(Url).toConstant('/api');
root.bind(Api).toInstance(Client).inSingletonScope();
console.log(new Container().extend(root).get(Api));
