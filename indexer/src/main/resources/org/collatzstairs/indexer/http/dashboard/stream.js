// The live stream, shared among the tabs of a browser, which has only six connections to a host.
// The tab that opened the stream last holds it and passes its events on. If that tab falls silent, another takes over.

const BEAT_MILLIS = 1000;
const SILENCE_MILLIS = 2500;

/** Hands `listener` each term, and each {dropped}, for as long as `wanted()`. It ends for good once `ended()`. */
export function follow(path, { listener, wanted, ended }) {
  const tabs = new BroadcastChannel(path);
  let source = null;
  let since = 0;
  let heardAt = -Infinity;

  function close() {
    source?.close();
    source = null;
  }

  function open() {
    source = new EventSource(path);
    // The fraction settles a tie between tabs.
    since = Date.now() + Math.random();
    for (const type of ["message", "dropped"]) {
      source.addEventListener(type, ({ data }) => {
        const event = JSON.parse(data);
        tabs.postMessage({ since, event });
        if (wanted()) listener(event);
      });
    }
    source.addEventListener("error", close);
  }

  function beat() {
    if (ended()) {
      close();
      tabs.close();
      return;
    }
    if (!wanted()) close();
    else if (!source && performance.now() - heardAt > SILENCE_MILLIS) open();
    if (source) tabs.postMessage({ since });
    setTimeout(beat, BEAT_MILLIS);
  }

  tabs.onmessage = ({ data }) => {
    if (source && data.since < since) return;
    close();
    heardAt = performance.now();
    if (data.event && wanted()) listener(data.event);
  };
  addEventListener("pagehide", close);
  setTimeout(beat);
}
