package dev.vestnik.desk.status;

import dev.vestnik.window.Placement;
import dev.vestnik.window.StoryState;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One page of a list of stories.
 *
 * @param page from 1
 */
public record StoryList(List<Row> rows, int total, int page, int pages) {
    private static final int PAGE_SIZE = 50;

    /** One story. Its state is null where no feed takes its source. */
    public record Row(
            String source,
            String id,
            @Nullable String title,
            @Nullable Instant date,
            @Nullable String state) {}

    /** Returns page {@code wanted} of the stories, or the first or last page if that number is out of range. */
    static StoryList of(List<Placement> stories, int wanted, Function<Placement, @Nullable StoryState> states) {
        int pages = Math.max(1, (stories.size() + PAGE_SIZE - 1) / PAGE_SIZE);
        int page = Math.max(1, Math.min(pages, wanted));
        List<Row> rows = stories.subList((page - 1) * PAGE_SIZE, Math.min(stories.size(), page * PAGE_SIZE)).stream()
                .map(story -> {
                    StoryState state = states.apply(story);
                    Instant date = StorySearch.date(story);
                    return new Row(
                            story.key().source(),
                            story.key().id(),
                            story.resolved().title(),
                            date.equals(Instant.MIN) ? null : date,
                            state == null ? null : state.label());
                })
                .toList();
        return new StoryList(rows, stories.size(), page, pages);
    }
}
