package dev.vestnik.outlet;

import dev.vestnik.window.Window;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;

public final class RendererRegistry {
    private final Map<String, FeedRenderer> byName = new LinkedHashMap<>();

    public RendererRegistry(Map<String, Feed> feeds, Window window, Executor executor) {

        feeds.forEach((name, feed) -> byName.put(name, new FeedRenderer(feed, window, executor)));
    }

    public Optional<FeedRenderer> renderer(String feed) {
        return Optional.ofNullable(byName.get(feed));
    }

    public List<FeedRenderer> all() {
        return List.copyOf(byName.values());
    }
}
