package org.krabc.io.program;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Things that are costly to make and serve one call at a time, while they are idle. */
final class Pool<K, T> {
    private final Map<K, Deque<T>> idle = new HashMap<>();

    synchronized Optional<T> take(K key) {
        return Optional.ofNullable(idle.get(key)).map(Deque::pollFirst);
    }

    synchronized void giveBack(K key, T thing) {
        idle.computeIfAbsent(key, unused -> new ArrayDeque<>()).addFirst(thing);
    }

    synchronized List<T> takeAll(K key) {
        Deque<T> things = idle.remove(key);
        return things == null ? List.of() : List.copyOf(things);
    }
}
