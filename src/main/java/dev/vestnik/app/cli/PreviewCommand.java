package dev.vestnik.app.cli;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.vestnik.app.WrongUse;
import dev.vestnik.app.config.ConfigLayers;
import dev.vestnik.app.config.Settings;
import dev.vestnik.app.config.SettingsReader;
import dev.vestnik.clean.HouseStyle;
import dev.vestnik.clean.date.Dates;
import dev.vestnik.connector.Connector;
import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.desk.preview.Preview;
import dev.vestnik.model.Message;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.outlet.Feed;
import dev.vestnik.pipeline.Source;
import dev.vestnik.pipeline.SourceFormat;
import dev.vestnik.support.Excerpt;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "preview",
        description = {
            "Prints the feed that these events give, through the service's own code and without Kafka.",
            "Findings go to standard error, one a line: FILE: ID: LEVEL RULE: message."
        },
        footerHeading = "%nExamples:%n",
        footer = {
            "  vestnik preview story.json",
            "  vestnik preview --config vestnik.yaml --poll",
            "  vestnik preview --format rss old-feed.xml > new-feed.xml",
            "  vestnik preview --config vestnik.yaml --feed main --source blog \\",
            "    --now 2026-09-08T12:00:00Z posts.json"
        })
final class PreviewCommand implements Callable<Integer> {
    private static final String PLACEHOLDER = """
            vestnik:
              public-url: https://feeds.example.org
              sources:
                NAME: {topic: events, site: "https://news.example.org", link-template: "https://news.example.org/n/{id}"}
              feeds:
                main:
                  title: Preview
                  link: https://news.example.org/
                  description: A placeholder channel.
                  logo: https://news.example.org/logo.png
                  square-logo: https://news.example.org/logo-180.png
                  sources: [NAME]
            """;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "The configuration (default: a placeholder channel).")
    @Nullable
    Path config;

    @Option(
            names = "--feed",
            paramLabel = "NAME",
            description = "The feed to print (default: main, or else the first).")
    @Nullable
    String feedName;

    @Option(
            names = "--source",
            paramLabel = "NAME",
            description = "The source that the files come from (default: the feed's first in their format).")
    @Nullable
    String sourceName;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            completionCandidates = Choice.FormatNames.class,
            description = "${COMPLETION-CANDIDATES} (default: the source's, or what each file seems to be).")
    @Nullable
    String formatName;

    @Option(
            names = "--now",
            paramLabel = "INSTANT",
            description = "Apply age and schedule as at this time, such as 2026-09-08T12:00:00Z, or now.")
    @Nullable
    String now;

    @Option(
            names = "--profile",
            paramLabel = "PROFILE",
            completionCandidates = Choice.ProfileNames.class,
            description =
                    "The placeholder channel's profile: ${COMPLETION-CANDIDATES} (default: the first). A configured feed has its own.")
    @Nullable
    String profile;

    @Option(
            names = "--poll",
            description = "Take one round of the feed's pollers, or of --source alone, in place of files.")
    boolean polls;

    @Parameters(paramLabel = "FILE", arity = "0..*", description = "Files of events; - is standard input.")
    List<String> files = List.of();

    @Override
    public Integer call() throws InterruptedException {
        if (polls ? config == null || formatName != null || !files.isEmpty() : files.isEmpty()) {
            throw new WrongUse(
                    polls
                            ? "--poll needs --config, and takes neither files nor --format"
                            : "expected files of events, or --poll");
        }
        Settings settings = config == null ? placeholder() : configured(config);
        Feed feed = feedName == null ? settings.mainFeed() : Choice.named(feedName, settings.feeds(), "--feed");
        Preview preview = new Preview(
                feed, time(), now != null, note -> new Input(note.input()).report(note.id(), note.finding()));
        for (Input input : Input.all(files)) {
            byte[] file = input.readEvents();
            preview.add(input.name(), file, source(settings, feed, file));
        }
        boolean isAnswered = !polls || poll(settings, feed, preview);
        Preview.Result result = preview.finish();
        System.out.writeBytes(result.rendered().snapshot().plain().copy());
        System.out.flush();
        return result.hasRejected() || !isAnswered ? Main.FOUND_FAULTS : Main.FINE;
    }

    /** Polls the feed's sources, or the chosen one, once into the preview. Returns whether every site answered. */
    private boolean poll(Settings settings, Feed feed, Preview preview) throws InterruptedException {
        Map<String, Connector> polled = new LinkedHashMap<>();
        settings.connectors().stream()
                .filter(connector -> connector.poll() != null
                        && feed.scope().sources().contains(connector.source().name()))
                .forEach(connector -> polled.put(connector.source().name(), connector));
        if (polled.isEmpty()) {
            throw new WrongUse("no source of the feed " + feed.name() + " has a poll.url");
        }
        boolean isAnswered = true;
        for (Connector connector : sourceName == null
                ? polled.values()
                : List.of(Choice.named(sourceName, polled, "with --poll, --source"))) {
            try {
                preview.poll(connector.source(), requireNonNull(connector.poll()), Long.MAX_VALUE);
            } catch (SiteFault e) {
                new Input(connector.source().name())
                        .report(null, Rule.FEED_UNAVAILABLE.finding(Message.plain(e.getMessage())));
                isAnswered = false;
            }
        }
        return isAnswered;
    }

    private Settings placeholder() {
        if (feedName != null || sourceName != null || SourceFormat.JSON.label().equalsIgnoreCase(formatName)) {
            throw new WrongUse("--feed, --source and --format json need --config");
        }
        Optional.ofNullable(profile).ifPresent(Choice::profile);
        return SettingsReader.read(new ConfigLayers(
                "the placeholder",
                PLACEHOLDER,
                Map.of(),
                profile == null ? Map.of() : Map.of("vestnik.feeds.main.profile", profile)));
    }

    private Settings configured(Path file) {
        if (profile != null) {
            throw new WrongUse("with --config the feed has its own profile; choose it with --feed, not --profile");
        }
        return SettingsReader.read(ConfigLayers.over(file));
    }

    private Source source(Settings settings, Feed feed, byte[] file) {
        Map<String, Source> sources = new LinkedHashMap<>();
        feed.scope()
                .sources()
                .forEach(name -> sources.put(name, settings.sources().get(name)));
        Map<String, SourceFormat> formats = Stream.of(SourceFormat.values())
                .collect(toMap(SourceFormat::label, format -> format, (a, b) -> a, LinkedHashMap::new));
        SourceFormat given =
                formatName == null ? null : Choice.named(formatName.toLowerCase(Locale.ROOT), formats, "--format");
        if (sourceName != null) {
            Source source = Choice.named(sourceName, sources, "for the feed " + feed.name() + ", --source");
            return given == null ? source : source.in(given);
        }
        SourceFormat format = given == null ? SourceFormat.apparent(file) : given;
        Source first = sources.values().iterator().next();
        return sources.values().stream()
                .filter(source -> source.format() == format)
                .findFirst()
                .orElse(given == null && config != null ? first : first.in(format));
    }

    private Instant time() {
        try {
            return now == null || now.equals("now")
                    ? Instant.now()
                    : new Dates(HouseStyle.plain("NAME", null, ZoneId.systemDefault())).read(now);
        } catch (Dates.Invalid e) {
            throw new WrongUse("--now " + Excerpt.quoted(String.valueOf(now)) + " " + e.getMessage());
        }
    }
}
