package dev.vestnik.check.deep;

import dev.vestnik.check.CheckClients;
import dev.vestnik.check.Reference;
import dev.vestnik.check.Remark;
import dev.vestnik.check.SharedFaults;
import dev.vestnik.model.Finding;
import dev.vestnik.model.Message;
import dev.vestnik.model.rules.Limit;
import dev.vestnik.model.rules.Rule;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorCompletionService;

/** Fetches what a feed refers to, as an outlet's robot would, and reports where that is not what the feed says. */
public final class DeepCheck {
    static final int MOST_AT_ONCE = 4;

    /** Hears, on the caller's thread, how many of the references are done. */
    public interface Progress {
        void at(int done, int total);
    }

    private record Judged(int index, Reference reference, Visit visit, List<Finding> findings) {}

    private final Visitor visitor;
    private final Executor executor;

    /** The executor's tasks block. It is given {@value #MOST_AT_ONCE} at a time. */
    public DeepCheck(Hosts hosts, CheckClients clients, Executor executor) {
        this.visitor = new Visitor(
                address -> Optional.of(address)
                        .filter(hosts::allow)
                        .map(allowed -> clients.of(allowed, Limit.PAGE_BYTES.most())),
                clients::paceOf);
        this.executor = executor;
    }

    /** The findings in the order of their lines, and then a warning for each host that was left out. */
    public List<Remark> check(String document, List<Reference> references, Progress progress)
            throws InterruptedException {
        SharedFaults faults = new SharedFaults();
        Map<String, Set<String>> skipped = new TreeMap<>();
        for (Judged judged : judgeAll(references, progress).values()) {
            Reference reference = judged.reference();
            if (judged.visit() instanceof Visit.Skipped elsewhere) {
                skipped.computeIfAbsent(elsewhere.host(), host -> new HashSet<>())
                        .add(reference.address());
            }
            for (Finding fault : judged.findings()) {
                // A 404 and a 500 are worded alike, but are not one fault. Two titles that differ from their pages are.
                Object cause = judged.visit() instanceof Visit.Broken broken
                        ? broken.reason()
                        : fault.text().key();
                faults.add(reference.line(), named(reference, fault), cause);
            }
        }
        List<Remark> remarks = new ArrayList<>(faults.remarks(document));
        skipped.forEach((host, addresses) -> remarks.add(
                new Remark(document, 0, Rule.HOST_SKIPPED.finding("check.host-skipped", host, addresses.size()))));
        return remarks;
    }

    /** The results by the references' places in the list, so that their order does not depend on the site's speed. */
    private Map<Integer, Judged> judgeAll(List<Reference> references, Progress progress) throws InterruptedException {
        CompletionService<Judged> tasks = new ExecutorCompletionService<>(executor);
        Map<Integer, Judged> done = new TreeMap<>();
        int started = 0;
        while (done.size() < references.size()) {
            progress.at(done.size(), references.size());
            while (started < references.size() && started - done.size() < MOST_AT_ONCE) {
                int index = started++;
                var unused = tasks.submit(() -> judge(index, references.get(index)));
            }
            try {
                Judged judged = tasks.take().get();
                done.put(judged.index(), judged);
            } catch (ExecutionException e) {
                throw new IllegalStateException("the visitor turns every failure into a visit", e);
            }
        }
        return done;
    }

    private Judged judge(int index, Reference reference) throws InterruptedException {
        Visit visit = visitor.visit(reference.address());
        return new Judged(index, reference, visit, findings(reference, visit));
    }

    private List<Finding> findings(Reference reference, Visit visit) throws InterruptedException {
        if (visit instanceof Visit.Skipped) {
            return List.of();
        }
        if (visit instanceof Visit.Inconclusive inconclusive) {
            return List.of(Rule.NOT_CHECKED.finding(inconclusive.reason()));
        }
        if (reference instanceof Reference.Logo logo) {
            return PictureCheck.logoFault(visit, logo.isSquare()).map(Rule.LOGO_INVALID::finding).stream()
                    .toList();
        }
        if (reference instanceof Reference.Picture picture) {
            return PictureCheck.findings(picture, visit);
        }
        if (reference instanceof Reference.Story story && visit instanceof Visit.OfPage opened) {
            return new PageCheck(story, opened.page()).findings(visitor);
        }
        return List.of(Rule.PAGE_UNAVAILABLE.finding(
                visit instanceof Visit.Broken broken ? broken.reason() : Message.of("check.no-page")));
    }

    private static Finding named(Reference reference, Finding fault) {
        return reference instanceof Reference.Logo logo
                ? new Finding(
                        fault.rule(), fault.level(), LogoCheck.about(logo.address(), logo.isSquare(), fault.text()))
                : SharedFaults.about(reference.address(), fault);
    }
}
