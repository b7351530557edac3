import { useService } from 'bough-di/preact';
import type { VNode } from 'preact';
import { Notices } from './notices';

export function NoticeList(): VNode {
  const notices = useService(Notices);
  return (
    <>
      {notices.texts.value.map((text) => (
        <div key={text} class="notice" role="alert">
          <p class="grow">{text}</p>
          <button type="button" onClick={() => notices.dismiss(text)}>
            Dismiss
          </button>
        </div>
      ))}
    </>
  );
}
