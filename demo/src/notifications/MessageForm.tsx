import { useService } from 'bough-di/preact';
import type { ComponentChildren, VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { Draft } from '../shared/draft';
import { Dispatcher } from './dispatcher';
import { createMessage, type ThreadName } from './message';

interface MessageFormProps {
  label: string;
  thread: ThreadName;
  /** Extra fields, above the text. */
  children?: ComponentChildren;
}

/** Sends the enclosing scope's draft through that scope's dispatcher. The draft stays until a channel has delivered it. */
export function MessageForm({ label, thread, children }: MessageFormProps): VNode {
  const dispatcher = useService(Dispatcher);
  const draft = useService(Draft);
  const field = useRef<HTMLTextAreaElement>(null);
  const [problem, setProblem] = useState('');
  const [isSending, setSending] = useState(false);
  const channels = dispatcher.active.map(({ channel }) => channel.label);

  const submit = async (event: Event): Promise<void> => {
    event.preventDefault();
    const text = draft.text.value;
    field.current?.focus();
    if (isSending) return;
    if (!text.trim()) return setProblem('Write a message first.');
    if (!channels.length) return setProblem('Every channel is off. Switch one on in the settings; your text is kept.');

    setProblem('');
    setSending(true);
    const isDelivered = await dispatcher.send(createMessage(thread, text.trim()));
    setSending(false);
    if (isDelivered) draft.clearIfUnchanged(text);
    else setProblem('No channel delivered this message. The delivery log says why; your text is kept.');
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
          onKeyDown={(event) => {
            if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) submit(event);
          }}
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
        <button
          type="submit"
          class="primary"
          onClick={(event) => {
            if (event.detail > 1) event.preventDefault();
          }}
        >
          {isSending ? 'Sending…' : 'Send'}
        </button>
      </div>
    </form>
  );
}
