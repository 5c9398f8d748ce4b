package dev.vestnik.rules;

import dev.vestnik.article.Finding;
import dev.vestnik.article.Finding.Level;
import java.util.ArrayList;
import java.util.List;

/** Collects what the rules say about one event. It bounds the findings of each rule, so that an event cannot flood it. */
public final class Findings {
    private static final int MOST_PER_RULE = 5;

    /** Every removal is to be seen, and real stories have far fewer than this. */
    private static final int MOST_FIXES_PER_RULE = 50;

    private final List<Finding> all = new ArrayList<>();

    public void add(Rule rule, String message) {
        add(rule.finding(message));
    }

    public void warn(Rule rule, String message) {
        add(rule.finding(Level.WARNING, message));
    }

    public void add(Finding finding) {
        int most = finding.level() == Level.FIXED ? MOST_FIXES_PER_RULE : MOST_PER_RULE;
        int alike = 0;
        for (Finding held : all) {
            if (held.level() == finding.level() && held.rule().equals(finding.rule())) {
                alike += held.message().equals(finding.message()) ? most : 1;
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
