package dev.vestnik.pipeline;

import dev.vestnik.clean.body.BodyRules;
import dev.vestnik.model.rules.Rule;
import java.util.List;
import java.util.stream.Stream;

/** Every rule that there is, for the settings, the metrics and the manual. */
public final class RuleCatalog {
    public static final List<Rule> ALL = Stream.concat(Rule.shared().stream(), BodyRules.ids().stream())
            .distinct()
            .toList();

    private RuleCatalog() {}

    public static List<Rule> optional() {
        return ALL.stream().filter(Rule::isOptional).toList();
    }
}
