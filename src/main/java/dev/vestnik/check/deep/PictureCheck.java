package dev.vestnik.check.deep;

import dev.vestnik.check.Reference.Picture;
import dev.vestnik.check.Reference.Use;
import dev.vestnik.clean.MediaTypes;
import dev.vestnik.model.Finding;
import dev.vestnik.model.Finding.Level;
import dev.vestnik.model.Message;
import dev.vestnik.model.Size;
import dev.vestnik.model.rules.Checks;
import dev.vestnik.model.rules.DzenLimits;
import dev.vestnik.model.rules.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Judges what stands at the address of a picture or a logo. What it says is worded to follow the address. */
final class PictureCheck {
    private static final Size SQUARE_LOGO = new Size(180, 180);

    private PictureCheck() {}

    /** What is wrong with a logo. Its bytes tell its type, whatever its name or the server says. */
    static Optional<Message> logoFault(Visit visit, boolean isSquare) {
        if (!(visit instanceof Visit.OfPicture picture) || !picture.header().isComplete()) {
            return Optional.of(whyNoPicture(visit));
        }
        PictureHeader header = picture.header();
        List<String> types = Checks.logoTypes(isSquare);
        if (!types.contains(header.type())) {
            return Optional.of(Message.of("check.logo-type", header.type(), String.join(", ", types)));
        }
        return isSquare && !header.size().equals(SQUARE_LOGO)
                ? Optional.of(Message.of("check.logo-size", header.size(), SQUARE_LOGO))
                : Optional.empty();
    }

    static List<Finding> findings(Picture listed, Visit visit) {
        if (!(visit instanceof Visit.OfPicture picture) || !picture.header().isComplete()) {
            return List.of(Rule.IMAGE_UNAVAILABLE.finding(whyNoPicture(visit)));
        }
        List<Finding> findings = new ArrayList<>();
        otherType(listed, picture).ifPresent(findings::add);
        if (picture.header().size().isKnown()) {
            tooSmall(listed.use(), picture.header().size())
                    .ifPresent(text -> findings.add(new Finding(Rule.IMAGE_SMALL.id(), Level.WARNING, text)));
        }
        return findings;
    }

    private static Message whyNoPicture(Visit visit) {
        if (visit instanceof Visit.Broken broken) {
            return broken.reason();
        }
        if (visit instanceof Visit.OfPicture picture) {
            return Message.of("check.damaged", picture.header().type());
        }
        return visit instanceof Visit.OfOtherFile file
                ? Message.of("check.no-picture", file.servedAs())
                : Message.of("check.page-for-picture");
    }

    private static Optional<Finding> otherType(Picture listed, Visit.OfPicture picture) {
        String real = picture.header().type();
        if (listed.type() == null) {
            // One whose name shows its type is reported without being fetched.
            return listed.use() == Use.DZEN_CHANNEL
                            && real.equals(DzenLimits.TYPE_NOT_IN_CHANNEL)
                            && !real.equals(MediaTypes.ofAddress(listed.address()))
                    ? Optional.of(Rule.IMAGE_TYPE.finding(Level.WARNING, "check.channel-avif"))
                    : Optional.empty();
        }
        String said = Visitor.usualName(listed.type());
        if (picture.servedAs() != null && !picture.servedAs().equals(said)) {
            return Optional.of(Rule.IMAGE_TYPE.finding("check.served-as", picture.servedAs(), said));
        }
        return real.equals(said) ? Optional.empty() : Optional.of(Rule.IMAGE_TYPE.finding("check.really", real, said));
    }

    private static Optional<Message> tooSmall(Use use, Size size) {
        Size cover = DzenLimits.ADVISED_COVER;
        return switch (use) {
            case YANDEX ->
                Checks.imageSize("", size).map(small -> Message.of("check.small", size, Checks.SMALLEST_IMAGE));
            case DZEN_COVER ->
                size.width() < cover.width() || size.height() < cover.height()
                        ? Optional.of(Message.of("check.cover-small", size, cover))
                        : Optional.empty();
            case DZEN_CHANNEL ->
                size.width() < DzenLimits.LEAST_CHANNEL_WIDTH
                        ? Optional.of(Message.of("check.channel-narrow", size, DzenLimits.LEAST_CHANNEL_WIDTH))
                        : Optional.empty();
            case DZEN_TEXT -> Optional.empty();
        };
    }
}
