import { render } from 'preact';
import { fetchSetup } from './api';
import { App } from './app';

fetchSetup().then(
  (setup) => render(<App setup={setup} />, document.body),
  (error: Error) =>
    render(
      <p role="alert" class="notice bad">
        The explorer could not start: {error.message}
      </p>,
      document.body,
    ),
);
