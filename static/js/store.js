/** State that views watch by key, so that they never talk to each other. */
export function createStore(state) {
  const watchers = [];

  function watch(keys, watcher) {
    watchers.push({ keys, watcher });
    watcher(state);
  }

  function update(changes) {
    Object.assign(state, changes);
    for (const { keys, watcher } of watchers) {
      if (keys.some((key) => key in changes)) watcher(state);
    }
  }

  return { state, watch, update };
}
