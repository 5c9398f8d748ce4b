package dev.vestnik.app.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.vestnik.check.FeedCheck;
import dev.vestnik.check.Remark;
import dev.vestnik.check.SiteCheck;
import dev.vestnik.clean.HouseStyle;
import dev.vestnik.clean.Links;
import dev.vestnik.connector.fetch.SiteClient;
import dev.vestnik.model.Excerpt;
import dev.vestnik.model.Finding;
import dev.vestnik.outlet.Requirements;
import java.net.URI;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        description = {
            "Checks anyone's Yandex or Dzen feed, or a sub-feed, and prints findings with line numbers.",
            "For a URL it also checks the charset header, the 10 seconds, robots.txt, and the sub-feeds on the same host. A finding's level is what Vestnik would do: only a warning is no violation."
        },
        footerHeading = "%nExamples:%n",
        footer = {
            "  vestnik check yandex.xml",
            "  vestnik check --publisher 'Заречный вестник' https://news.example.org/rss",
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
            description = "Whose requirements to apply: yandex (default) or dzen.")
    String profile = "yandex";

    @Parameters(paramLabel = "FILE|URL", description = "The feed; - is standard input.")
    String target = "";

    @Override
    public Integer call() throws InterruptedException, JsonProcessingException {
        Requirements requirements = Choice.profile(profile).requirements();
        if (!requirements.isRss()) {
            throw new WrongUse("check reads RSS only, and the profile " + profile + " is not RSS");
        }
        HouseStyle.Phrases phrases = new HouseStyle.Phrases(publisherNames, List.of(), List.of(), List.of());
        FeedCheck check = new FeedCheck(
                requirements,
                new HouseStyle("", null, ZoneOffset.UTC, null, phrases, HouseStyle.OwnClutter.NONE, Set.of()),
                Clock.systemUTC());
        List<Remark> remarks = target.matches("(?is)https?://.*")
                ? new SiteCheck(check, SiteCheck.PATIENCE, Clock.systemUTC()).check(address())
                : check.check(target, Input.all(List.of(target)).get(0).readFeed(), false)
                        .remarks();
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

    private URI address() {
        return Optional.ofNullable(Links.page(target, null))
                .flatMap(SiteClient::parsed)
                .orElseThrow(() -> new WrongUse(Excerpt.quoted(target) + " is not an address that can be fetched"));
    }

    private static Row row(Remark remark) {
        Finding finding = remark.finding();
        return new Row(remark.document(), remark.line(), finding.level().label(), finding.rule(), finding.message());
    }
}
