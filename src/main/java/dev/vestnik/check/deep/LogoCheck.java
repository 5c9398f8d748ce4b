package dev.vestnik.check.deep;

import dev.vestnik.check.HostPace;
import dev.vestnik.check.SharedFaults;
import dev.vestnik.connector.fetch.SiteClient;
import dev.vestnik.model.Message;
import java.util.Optional;

/** Measures the logos on one site, for {@code init}. */
public final class LogoCheck {
    /** From best to worst. */
    public enum Fit {
        FITS,
        NOT_MEASURED,
        WRONG
    }

    /** The text names the logo and says what was found, as in "the logo https://example.org/a.png answers 404" */
    public record Measurement(Fit fit, Message text) {}

    private final Visitor visitor;

    /** Only what the client may ask is fetched. */
    public LogoCheck(SiteClient site) {
        // The site is one host, with or without www.
        HostPace pace = new HostPace();
        visitor = new Visitor(address -> Optional.of(site).filter(client -> client.mayAsk(address)), address -> pace);
    }

    public Measurement measure(String address, boolean isSquare) throws InterruptedException {
        Visit visit = visitor.visit(address);
        if (visit instanceof Visit.Skipped skipped) {
            return new Measurement(
                    Fit.NOT_MEASURED, about(address, isSquare, Message.of("check.elsewhere", skipped.host())));
        }
        if (visit instanceof Visit.Inconclusive inconclusive) {
            return new Measurement(Fit.NOT_MEASURED, about(address, isSquare, inconclusive.reason()));
        }
        Optional<Message> fault = PictureCheck.logoFault(visit, isSquare);
        if (fault.isEmpty() && visit instanceof Visit.OfPicture logo) {
            Message fits =
                    Message.of("check.fits", logo.header().type(), logo.header().size());
            return new Measurement(Fit.FITS, about(address, isSquare, fits));
        }
        return new Measurement(Fit.WRONG, about(address, isSquare, fault.orElseThrow()));
    }

    static Message about(String address, boolean isSquare, Message what) {
        return Message.of(isSquare ? "check.square-logo" : "check.logo", SharedFaults.shortened(address), what);
    }
}
