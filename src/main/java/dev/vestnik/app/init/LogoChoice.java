package dev.vestnik.app.init;

import dev.vestnik.app.WrongUse;
import dev.vestnik.check.deep.LogoCheck;
import dev.vestnik.check.deep.LogoCheck.Fit;
import dev.vestnik.clean.Links;
import dev.vestnik.clean.MediaTypes;
import dev.vestnik.connector.discovery.Site;
import dev.vestnik.connector.discovery.Site.Fact;
import dev.vestnik.model.rules.Checks;
import dev.vestnik.support.Excerpt;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the two logos for {@code init}, and says of each one that it looks at whether it fits.
 *
 * @param ask puts a question to the user, and gives nothing if there is no terminal or no answer
 */
public record LogoChoice(Site site, LogoCheck check, Consumer<String> log, Function<String, Optional<String>> ask) {
    private static final int MOST_MEASURED = 6;

    /** A logo that is wrong is still taken if the user gave it or there is no other, since the site may be mended. */
    public record Logo(String address, Fit fit) {}

    public Optional<Logo> square(@Nullable String given) throws InterruptedException {
        if (given != null) {
            return Optional.of(measured(absolute(given, "--square-logo"), true));
        }
        return chosen(found(Fact.SQUARE_LOGO), "a square logo, a PNG of 180×180", true);
    }

    /** The square logo also serves as the standard one, if the site has no better. */
    public Optional<Logo> standard(@Nullable String given, Optional<Logo> square) throws InterruptedException {
        if (given != null) {
            return Optional.of(measured(absolute(given, "--logo"), false));
        }
        List<Logo> found = found(Fact.LOGO);
        if (best(found).isEmpty() && square.isPresent()) {
            found.add(measured(square.get().address(), false));
        }
        return chosen(found, "a logo, a PNG, GIF or JPEG", false);
    }

    /** Measures the site's logos until one fits. Returns those that fit, and those that their names show to be of a right type. */
    private List<Logo> found(Fact kind) throws InterruptedException {
        boolean isSquare = kind == Fact.SQUARE_LOGO;
        List<Logo> found = new ArrayList<>();
        for (String address :
                site.identity().all(kind).stream().limit(MOST_MEASURED).toList()) {
            Logo logo = measured(address, isSquare);
            if (logo.fit() == Fit.FITS) {
                found.add(logo);
                break;
            }
            String type = MediaTypes.ofAddress(address);
            if (type != null && Checks.logoTypes(isSquare).contains(type)) {
                found.add(logo);
            }
        }
        return found;
    }

    private static Optional<Logo> best(List<Logo> logos) {
        return logos.stream().filter(logo -> logo.fit() != Fit.WRONG).min(Comparator.comparing(Logo::fit));
    }

    /** The best logo that was found, or else one that the user types, or else a wrong one. */
    private Optional<Logo> chosen(List<Logo> found, String what, boolean isSquare) throws InterruptedException {
        Optional<Logo> best = best(found);
        if (best.isPresent()) {
            return best;
        }
        String address = ask.apply("The site does not show " + what + ". Its address: ")
                .map(typed -> Links.absolute(typed, site.link()))
                .orElse(null);
        return address == null ? found.stream().findFirst() : Optional.of(measured(address, isSquare));
    }

    private Logo measured(String address, boolean isSquare) throws InterruptedException {
        LogoCheck.Measurement measurement = check.measure(address, isSquare);
        String verdict = switch (measurement.fit()) {
            case FITS -> "Good: ";
            case NOT_MEASURED -> "Note: ";
            case WRONG -> "Wrong: ";
        };
        log.accept(verdict + measurement.text().english() + ".");
        return new Logo(address, measurement.fit());
    }

    private String absolute(String given, String option) {
        return Optional.ofNullable(Links.absolute(given, site.link()))
                .orElseThrow(
                        () -> new WrongUse(option + " is " + Excerpt.quoted(given) + "; expected an http(s) address"));
    }
}
