package dev.vestnik.app.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.vestnik.app.WrongUse;
import dev.vestnik.check.CheckClients;
import dev.vestnik.check.FeedCheck;
import dev.vestnik.check.Remark;
import dev.vestnik.check.SiteCheck;
import dev.vestnik.check.deep.DeepCheck;
import dev.vestnik.check.deep.Hosts;
import dev.vestnik.clean.HouseStyle;
import dev.vestnik.clean.Links;
import dev.vestnik.connector.fetch.SiteClient;
import dev.vestnik.connector.poll.SiteAccess;
import dev.vestnik.model.Finding;
import dev.vestnik.outlet.Requirements;
import dev.vestnik.support.Excerpt;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import java.net.URI;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        description = {
            "Checks anyone's Yandex or Dzen feed, sub-feed or news sitemap, and prints findings with line numbers.",
            "For a URL it also checks the charset header, the 10 seconds, robots.txt, and the sub-feeds on the same host. A finding's level is what Vestnik would do: only a warning is no violation."
        },
        footerHeading = "%nExamples:%n",
        footer = {
            "  vestnik check yandex.xml",
            "  vestnik check --publisher 'Заречный вестник' https://news.example.org/rss",
            "  vestnik check --deep --host news.example.org https://feeds.example.org/feeds/main.xml",
            "  vestnik check --json yandex.xml | jq -r '.[].rule'"
        })
final class CheckCommand implements Callable<Integer> {
    private record Row(String document, int line, String level, String rule, String message) {}

    @Option(names = "--json", description = "Print the findings as a JSON array.")
    boolean json;

    @Option(
            names = "--publisher",
            paramLabel = "NAME",
            description = "A name of the publisher, which titles and texts must not carry. May be repeated.")
    List<String> publisherNames = List.of();

    @Option(
            names = "--profile",
            paramLabel = "PROFILE",
            description = "Whose requirements to apply: yandex (default), dzen or google-news.")
    String profile = "yandex";

    @Option(names = "--deep", description = "Also fetch the logos, pictures and pages, and compare them with the feed.")
    boolean deep;

    @Option(
            names = "--host",
            paramLabel = "HOST",
            description = "A host that --deep may ask, besides that of the URL. May be repeated.")
    List<String> hosts = List.of();

    @Mixin
    AccessOptions access = new AccessOptions();

    @Parameters(paramLabel = "FILE|URL", description = "The feed; - is standard input.")
    String target = "";

    @Override
    public Integer call() throws InterruptedException, JsonProcessingException {
        Requirements requirements = Choice.profile(profile).requirements();
        URI url = target.matches("(?is)https?://.*") ? address() : null;
        Hosts allowed = allowedHosts(url);
        CheckClients clients = clients(url);
        HouseStyle.Phrases phrases = new HouseStyle.Phrases(publisherNames, List.of(), List.of(), List.of());
        FeedCheck check = new FeedCheck(
                requirements,
                new HouseStyle("", null, ZoneOffset.UTC, null, phrases, HouseStyle.OwnClutter.NONE, Set.of()),
                Clock.systemUTC());
        FeedCheck.Result result = url == null
                ? check.check(target, Input.all(List.of(target)).get(0).readFeed(), false)
                : new SiteCheck(check, clients).check(url);
        List<Remark> remarks = new ArrayList<>(result.remarks());
        if (deep) {
            remarks.addAll(deepRemarks(url == null ? target : url.toString(), result, allowed, clients));
        }
        long violations = remarks.stream().filter(Remark::isViolation).count();
        if (json) {
            System.out.println(new JsonMapper()
                    .writerWithDefaultPrettyPrinter()
                    .writeValueAsString(remarks.stream().map(CheckCommand::row).toList()));
        } else {
            remarks.forEach(System.out::println);
            System.out.println(violations + " violations, " + (remarks.size() - violations) + " warnings");
        }
        return violations == 0 ? Main.FINE : Main.FOUND_FAULTS;
    }

    private Hosts allowedHosts(@Nullable URI feed) {
        if (!deep && !hosts.isEmpty()) {
            throw new WrongUse("--host says where --deep may fetch from; add --deep");
        }
        Hosts allowed = feed == null ? Hosts.NONE : Hosts.of(feed);
        for (String host : hosts) {
            allowed = allowed.and(host)
                    .orElseThrow(() -> new WrongUse("--host is " + Excerpt.quoted(host)
                            + "; expected a host's name, such as news.example.org or news.example.org:8443"));
        }
        return allowed;
    }

    private CheckClients clients(@Nullable URI feed) {
        SiteAccess given = access.access();
        if (feed == null && !given.headers().isEmpty()) {
            throw new WrongUse("--header goes only to the host of the feed's URL; give the URL in place of the file");
        }
        return new CheckClients(feed, given.headers(), given.network(), CheckClients.TIMEOUT, Clock.systemUTC());
    }

    /** No command but the servers starts Quarkus, so the requests run on Mutiny's own worker pool. */
    private static List<Remark> deepRemarks(String document, FeedCheck.Result feed, Hosts allowed, CheckClients clients)
            throws InterruptedException {
        try (ProgressLine progress = new ProgressLine()) {
            return new DeepCheck(allowed, clients, Infrastructure.getDefaultExecutor())
                    .check(document, feed.references(), progress);
        }
    }

    private URI address() {
        return SiteClient.parsed(Links.page(target, null))
                .orElseThrow(() -> new WrongUse(Excerpt.quoted(target) + " is not an address that can be fetched"));
    }

    private static Row row(Remark remark) {
        Finding finding = remark.finding();
        return new Row(remark.document(), remark.line(), finding.level().label(), finding.rule(), finding.message());
    }
}
