import { ServiceScope } from 'bough-di/preact';
import { render } from 'preact';
import { App } from './app/App';
import { services } from './app/services';
import { loadChannels } from './channels/load';
import './styles/base.css';
import './styles/layout.css';
import './styles/components.css';

loadChannels().then((channels) => {
  const app = document.getElementById('app') as HTMLElement;
  // Until now it has said that the demo is loading.
  app.replaceChildren();
  render(
    <ServiceScope provide={[services, channels]}>
      <App />
    </ServiceScope>,
    app,
  );
});
