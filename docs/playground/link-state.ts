import { onUnmounted, reactive, watch } from 'vue';
import type { Fields } from './fields.js';

/** Fields that are kept in the fragment of the address, wherever they differ from their defaults. */
export function useLinkState(defaults: Fields): Fields {
  const fields = reactive({ ...defaults });
  const restore = (): void => {
    const stored = new URLSearchParams(location.hash.slice(1));
    // A link to a heading has a fragment too.
    if (!location.hash.includes('=')) return;
    for (const name of Object.keys(defaults)) fields[name] = stored.get(name) ?? defaults[name];
  };
  restore();
  addEventListener('hashchange', restore);
  onUnmounted(() => removeEventListener('hashchange', restore));
  watch(fields, () => {
    const changed = Object.entries(fields).filter(([name, value]) => value !== defaults[name]);
    history.replaceState(history.state, '', `#${new URLSearchParams(changed)}`);
  });
  return fields;
}
