package dev.vestnik.window;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Maps a key to a set of values. Most keys have one value, which is stored without a hash table of its own. */
final class SetMultimap<K, V> {
    private final Map<K, Set<V>> sets = new HashMap<>();

    /** The key's values. The caller must not change the set. */
    Set<V> get(K key) {
        return sets.getOrDefault(key, Set.of());
    }

    /** Adds the value to the key's set, or removes it. */
    void set(K key, V value, boolean isIn) {
        Set<V> values = get(key);
        if (values.contains(value) == isIn) {
            return;
        }
        if (isIn && values.size() < 2) {
            sets.put(
                    key,
                    values.isEmpty()
                            ? Set.of(value)
                            : new HashSet<>(List.of(values.iterator().next(), value)));
        } else if (isIn) {
            values.add(value);
        } else if (values.size() > 1) {
            values.remove(value);
        } else {
            sets.remove(key);
        }
    }
}
