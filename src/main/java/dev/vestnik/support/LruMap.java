package dev.vestnik.support;

import java.util.LinkedHashMap;
import java.util.Map;

/** A map that drops the entry that was least recently read or written, once it is over its capacity. Not thread-safe. */
public final class LruMap<K, V> extends LinkedHashMap<K, V> {
    private final int capacity;

    public LruMap(int capacity) {
        super(16, 0.75f, true);
        this.capacity = capacity;
    }

    @Override
    protected boolean removeEldestEntry(Map.Entry<K, V> eldest) {
        return size() > capacity;
    }
}
