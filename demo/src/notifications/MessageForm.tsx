import { useService } from 'bough-di/preact';
import type { ComponentChildren, VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { Draft } from '../shared/draft';
import { Dispatcher } from './dispatcher';
import type { ThreadName } from './message';

interface MessageFormProps {
  label: string;
  thread: ThreadName;
  /** Extra fields, above the text. */
  children?: ComponentChildren;
}

/** Sends the enclosing scope's draft through that scope's dispatcher. */
export function MessageForm({ label, thread, children }: MessageFormProps): VNode {
  const dispatcher = useService(Dispatcher);
  const draft = useService(Draft);
  const field = useRef<HTMLTextAreaElement>(null);
  const [problem, setProblem] = useState('');
  const channels = dispatcher.active.map(({ channel }) => channel.label);

  const submit = (event: Event): void => {
    event.preventDefault();
    const text = draft.text.value.trim();
    field.current?.focus();
    if (!text) setProblem('Write a message first.');
    else if (!channels.length) setProblem('Every channel is off. Switch one on in the settings; your text is kept.');
    else {
      setProblem('');
      dispatcher.send(thread, text);
      draft.edit('');
    }
  };

  return (
    <form class="stack" onSubmit={submit}>
      {children}
      <label class="field">
        {label}
        <textarea
          ref={field}
          rows={3}
          value={draft.text.value}
          onInput={(event) => {
            draft.edit(event.currentTarget.value);
            setProblem('');
          }}
          onKeyDown={(event) => event.key === 'Enter' && (event.ctrlKey || event.metaKey) && submit(event)}
        />
      </label>
      {problem && (
        <p class="problem" role="alert">
          {problem}
        </p>
      )}
      <div class="line">
        <p class="quiet grow">Goes to: {channels.join(', ') || 'no channel'}</p>
        {/* The second click of a double click would send the emptied field. */}
        <button type="submit" class="primary" onClick={(event) => event.detail > 1 && event.preventDefault()}>
          Send
        </button>
      </div>
    </form>
  );
}
