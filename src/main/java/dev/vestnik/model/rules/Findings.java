package dev.vestnik.model.rules;

import dev.vestnik.model.Finding;
import dev.vestnik.model.Finding.Level;
import dev.vestnik.model.Message;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects the findings about one event. Duplicates are dropped, and each rule may add only a limited number. */
public final class Findings {
    private static final int MOST_PER_RULE = 5;

    /** The most "fixed" findings that one rule may add. It is high, so that editors see every removal in a story. */
    private static final int MOST_FIXES_PER_RULE = 50;

    private final List<Finding> all = new ArrayList<>();

    public void add(Rule rule, String key, @Nullable Object... arguments) {
        add(rule.finding(key, arguments));
    }

    public void add(Rule rule, Message text) {
        add(rule.finding(text));
    }

    public void warn(Rule rule, String key, @Nullable Object... arguments) {
        add(rule.finding(Level.WARNING, key, arguments));
    }

    public void add(Finding finding) {
        int most = finding.level() == Level.FIXED ? MOST_FIXES_PER_RULE : MOST_PER_RULE;
        int alike = 0;
        for (Finding known : all) {
            if (known.level() == finding.level() && known.rule().equals(finding.rule())) {
                alike += known.text().equals(finding.text()) ? most : 1;
            }
        }
        if (alike < most) {
            all.add(finding);
        }
    }

    public boolean rejects() {
        return all.stream().anyMatch(Finding::rejects);
    }

    public List<Finding> list() {
        return List.copyOf(all);
    }
}
