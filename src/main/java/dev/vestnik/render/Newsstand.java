package dev.vestnik.render;

import dev.vestnik.window.Window;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;

/** Every feed's press, in the order given. */
public final class Newsstand {
    private final Map<String, Press> presses = new LinkedHashMap<>();

    public Newsstand(Collection<Feed> feeds, Window window, Executor executor) {
        feeds.forEach(feed -> presses.put(feed.name(), new Press(feed, window, executor)));
    }

    public Optional<Press> press(String feed) {
        return Optional.ofNullable(presses.get(feed));
    }

    public List<Press> presses() {
        return List.copyOf(presses.values());
    }
}
