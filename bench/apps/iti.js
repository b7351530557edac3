import { createContainer } from 'iti';

class Client {
  constructor(url) {
    this.url = url;
  }
}
// iti has no child scopes, so this app does without.
const root = createContainer()
  .add({ url: '/api' })
  .add((items) => ({ api: () => new Client(items.url) }));
console.log(root.get('api'));
