package dev.vestnik.clean.body;

import dev.vestnik.clean.HouseStyle;
import dev.vestnik.clean.html.CleaningContext;
import dev.vestnik.model.Block;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.source.Markup;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

public final class BodyRules {
    /** All rules, in running order. {@link TopMatter} runs late, when the lines above a dateline are already gone. */
    private static final List<Function<HouseStyle, BodyRule>> ALL = List.of(
            style -> new Shortcodes(),
            style -> new BraceCodes(),
            style -> new UnreadMarkdown(),
            OwnLines::new,
            style -> new PaywallNotices(),
            style -> new BareAddresses(),
            Credits::new,
            ReadAlso::new,
            CallsToAction::new,
            style -> new Widgets(),
            style -> new SiteNotes(),
            PublicationStamps::new,
            Imprints::new,
            TopMatter::new,
            style -> new Contacts(),
            // OwnLines runs a second time, on what the other rules have left of a paragraph.
            OwnLines::new,
            PublisherMentions::new);

    private final List<BodyRule> rules;

    public BodyRules(HouseStyle style) {
        rules = ALL.stream()
                .map(rule -> rule.apply(style))
                .filter(rule -> rule.isSourcesOwn() || style.applies(rule.rule()))
                .toList();
    }

    public static List<Rule> ids() {
        return new BodyRules(HouseStyle.plain("", null, ZoneOffset.UTC))
                .rules.stream().map(BodyRule::rule).toList();
    }

    public List<Block> clean(Markup markup, CleaningContext context) {
        return clean(markup, context, rule -> true);
    }

    /** Cleans with only the rules that remove markup. The other rules would remove a live entry that is just a link. */
    public List<Block> withoutMarkup(Markup markup, CleaningContext context) {
        return clean(markup, context, BodyRules::removesMarkup);
    }

    private List<Block> clean(Markup markup, CleaningContext context, Predicate<BodyRule> isWanted) {
        List<Block> body = context.read(markup);
        for (BodyRule rule : rules) {
            if (isWanted.test(rule) && !(removesMarkup(rule) && markup.kind() == Markup.Kind.TEXT)) {
                body = rule.apply(body, context);
            }
        }
        return body;
    }

    private static boolean removesMarkup(BodyRule rule) {
        return rule.rule() == Rule.TEXT_MARKUP;
    }
}
