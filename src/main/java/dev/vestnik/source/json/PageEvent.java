package dev.vestnik.source.json;

import dev.vestnik.model.rules.Rule;
import dev.vestnik.source.Draft;
import dev.vestnik.source.RawFields;
import dev.vestnik.source.RawFields.Text;
import dev.vestnik.source.SourceOptions;

/**
 * An event of the format {@code pages}: a native event, with what the poller has noted of the story's page.
 *
 * <pre>{@code
 * {"id": "42", …, "page": {"base": "https://news.example.org/n/", "robots": "noindex", "cutShort": true}}
 * }</pre>
 */
public final class PageEvent {
    private PageEvent() {}

    public static Draft read(JsonFields event, SourceOptions source) {
        JsonFields page = event.object("page");
        if (page.flag("cutShort")) {
            event.findings().add(Rule.TEXT_TEASER, "page-cut-short");
        }
        if (page.flag("partlyPaid")) {
            event.findings().add(Rule.TEXT_PAYWALL, "page-paid-parts", source.setting("poll.paywall-marks"));
        }
        if (page.flag("selectorMissed")) {
            event.findings().add(Rule.PAGE_SELECTOR, "page-selector-missed", source.setting("poll.text-selector"));
        }
        Draft draft = NativeEvent.read(event);
        RawFields fields = draft.fields()
                .with(Text.BODY_BASES, page.lenient().text("base"))
                .with(Text.ROBOTS, page.lenient().text("robots"))
                .with(Text.CANONICAL, page.lenient().text("canonical"))
                .with(Text.PAGE_NOTES, event.has("page") ? event.node("page").toString() : null);
        return draft.with(fields, draft.media());
    }
}
