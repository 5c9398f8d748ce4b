package dev.vestnik.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.vestnik.article.Excerpt;
import dev.vestnik.clean.Links;
import dev.vestnik.config.ConfigLayers;
import dev.vestnik.config.Settings;
import dev.vestnik.config.SettingsReader;
import dev.vestnik.discovery.Site;
import dev.vestnik.discovery.Site.Fact;
import dev.vestnik.discovery.SiteDiscovery;
import dev.vestnik.fetch.SiteClient;
import dev.vestnik.fetch.SiteFault;
import dev.vestnik.pipeline.SourceFormat;
import dev.vestnik.rules.Resources;
import java.io.Console;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "init",
        description = {
            "Looks at a WordPress site, or any site with an RSS or Atom feed, and writes a configuration that polls it.",
            "It never overwrites a file, and asks nothing without a terminal."
        },
        footerHeading = "%nExamples:%n",
        footer = {
            "  vestnik init https://news.example.org",
            "  vestnik init https://news.example.org/rss.xml --public-url https://feeds.example.org"
        })
final class InitCommand implements Callable<Integer> {
    private static final Path USUAL_FILE = Path.of("vestnik.yaml");
    private static final String LOCAL_URL = "http://localhost:8080";
    private static final Pattern GAP = Pattern.compile("\\{\\{([a-z-]++)}}");

    @Option(names = "--config", paramLabel = "FILE", description = "The file to write (default: vestnik.yaml).")
    Path config = USUAL_FILE;

    @Option(names = "--public-url", paramLabel = "URL", description = "Where Yandex will reach Vestnik.")
    @Nullable
    String publicUrl;

    @Option(names = "--logo", paramLabel = "URL", description = "The logo: a PNG, GIF or JPEG of about 100 pixels.")
    @Nullable
    String logo;

    @Option(names = "--square-logo", paramLabel = "URL", description = "The square logo: a PNG of 180x180.")
    @Nullable
    String squareLogo;

    @Parameters(paramLabel = "URL", description = "The site, or its feed.")
    String address = "";

    @Override
    public Integer call() throws InterruptedException {
        if (Files.exists(config)) {
            throw exists();
        }
        Site site = discover();
        Site.Identity identity = site.identity();
        String name = identity.get(Fact.NAME).orElse(site.pollUrl().getHost());
        System.out.println("Found " + (site.format() == SourceFormat.WORDPRESS ? "WordPress" : "a feed") + " at "
                + site.pollUrl() + ": " + name);
        String square = logo(
                squareLogo, identity.get(Fact.SQUARE_LOGO), "--square-logo", "a square logo, a PNG of 180×180", site);
        String standard = logo(
                logo,
                identity.get(Fact.LOGO).or(() -> Optional.ofNullable(square)),
                "--logo",
                "a logo, a PNG, GIF or JPEG",
                site);
        String yaml = filled(Map.of(
                "public-url", requireNonNullElse(publicUrl, LOCAL_URL),
                "format", site.format().label(),
                "link", site.link(),
                "poll-url", site.pollUrl().toString(),
                "zone", identity.get(Fact.ZONE).orElse("Europe/Moscow"),
                "name", name,
                "description", identity.get(Fact.DESCRIPTION).orElse(name),
                // Until a missing logo is given, the configuration serves only to count the stories.
                "logo", requireNonNullElse(standard, site.link()),
                "square-logo", requireNonNullElse(square, site.link())));
        Settings settings = SettingsReader.read(new ConfigLayers(config.toString(), yaml, Map.of(), Map.of()));
        System.out.print(Forecast.of(settings, site.sample()));
        if (square == null || standard == null) {
            throw new WrongUse(
                    "Yandex needs a logo, and a square one that is a PNG of 180×180, which the site does not show. Nothing was written. Run:\n  "
                            + "./vestnik init " + quoted(address) + configOption()
                            + (publicUrl == null ? "" : " --public-url " + quoted(publicUrl))
                            + (standard == null ? " --logo URL" : logo == null ? "" : " --logo " + quoted(logo))
                            + " --square-logo " + (square == null ? "URL" : quoted(square)));
        }
        write(yaml);
        System.out.println("\nWrote " + config + ".");
        remarks(identity).forEach(remark -> System.out.println("  " + remark));
        System.out.println("\nNext, start Vestnik. The feed will be at "
                + settings.mainFeed().url());
        System.out.println("  ./vestnik serve" + configOption() + " --embedded-kafka data");
        return Main.FINE;
    }

    private Site discover() throws InterruptedException {
        URI uri = SiteClient.parsed(Links.page(address.contains("://") ? address : "https://" + address, null))
                .orElseThrow(() -> new WrongUse(
                        "expected an http(s) address without a user name, such as https://news.example.org"));
        try {
            return SiteDiscovery.of(uri, Clock.systemUTC());
        } catch (SiteFault e) {
            throw new WrongUse(e.getMessage());
        }
    }

    /** The option's, else the site's own, else the one that the user types; null if there is none. */
    @SuppressWarnings("SystemConsoleNull") // Where a later JDK has a console without a terminal, it reads no line.
    private static @Nullable String logo(
            @Nullable String given, Optional<String> found, String option, String what, Site site) {
        if (given != null) {
            return Optional.ofNullable(Links.absolute(given, site.link()))
                    .orElseThrow(() ->
                            new WrongUse(option + " is " + Excerpt.quoted(given) + "; expected an http(s) address"));
        }
        Console console = System.console();
        if (found.isPresent() || console == null) {
            return found.orElse(null);
        }
        String typed = console.readLine("The site does not show %s. Its address: ", what);
        return typed == null || typed.isBlank() ? null : Links.absolute(typed, site.link());
    }

    private List<String> remarks(Site.Identity identity) {
        List<String> remarks = new ArrayList<>();
        if (publicUrl == null) {
            remarks.add("Still missing: public-url. It is " + LOCAL_URL
                    + " for now; set it to where Yandex will reach Vestnik.");
        }
        if (identity.get(Fact.DESCRIPTION).isEmpty()) {
            remarks.add("The site has no description, so its name stands in.");
        }
        if (identity.get(Fact.GENERATOR).filter(cms -> cms.startsWith("Ghost")).isPresent()) {
            remarks.add("This is Ghost, whose feed shows no takedowns. Its Content API does: see docs/sources.md.");
        }
        return remarks;
    }

    /** Every value is a quoted string, in which the site's words cannot become YAML or a reference to a variable. */
    private static String filled(Map<String, String> values) {
        return GAP.matcher(Resources.text("init/vestnik.yaml")).replaceAll(gap -> {
            String value = requireNonNull(values.get(gap.group(1))).replace("${", "\\${");
            return Matcher.quoteReplacement(
                    gap.group(1).equals("format")
                            ? value
                            : TextNode.valueOf(value).toString());
        });
    }

    private void write(String yaml) {
        try {
            Files.writeString(config, yaml, StandardOpenOption.CREATE_NEW);
        } catch (FileAlreadyExistsException e) {
            throw exists();
        } catch (IOException e) {
            throw new WrongUse(config + ": cannot be written: " + e);
        }
    }

    private WrongUse exists() {
        return new WrongUse(config + " exists already; remove it, or name another file with --config");
    }

    private String configOption() {
        return config.equals(USUAL_FILE) ? "" : " --config " + quoted(config.toString());
    }

    /** As a shell needs it. */
    private static String quoted(String word) {
        return word.matches("[\\w./:-]++") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
