import type { Registrations } from 'bough-di';
import { ServiceScope } from 'bough-di/preact';
import { render } from 'preact';
import { App } from './app/App';
import { services } from './app/services';
import { loadChannels } from './channels/load';
import { Failure } from './shared/Boundary';
import { announce } from './shared/Downloads';
import './styles/base.css';
import './styles/layout.css';
import './styles/components.css';

const host = document.getElementById('app') as HTMLElement;

/** The optional channels have a scope of their own, so the app's services keep their state when those arrive late. */
function show(channels: Registrations, failure?: Error): void {
  document.getElementById('loading')?.remove();
  render(
    <ServiceScope provide={services}>
      <ServiceScope tag="channels" provide={channels}>
        <App>
          {failure && (
            <Failure
              what="The optional channels could not be loaded, so only the built-in ones are on"
              detail={failure.message}
              onRetry={retry}
            />
          )}
        </App>
      </ServiceScope>
    </ServiceScope>,
    host,
  );
}

async function start(seconds: number): Promise<void> {
  try {
    show(await loadChannels(seconds));
  } catch (error) {
    show([], error as Error);
  }
}

/** The app is usable by now, so a second try can wait longer than the first. */
function retry(): void {
  show([]);
  announce('The list of channels', start(20));
}

start(3);
