package dev.vestnik.source;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * The statuses that withdraw a mapped event whether or not its source lists them, so that an oversight in its list
 * cannot publish a draft. Letter case, spaces, {@code _} and {@code -} do not count, and {@code ё} is {@code е}.
 */
final class StatusWords {
    private static final Pattern SEPARATORS = Pattern.compile("(?<!^)[\\s_-]++");
    private static final Pattern NEVER_PUBLIC = Pattern.compile(String.join(
            "|",
            "withdrawn|(?:auto)?drafts?|drafted|private|protected|hidden|invisible|unlisted|internal|restricted",
            "pending(?:review|approval)?|(?:in|on|under|needs|awaiting)?(?:review|moderation|approval)|inprogress",
            "(?:un|de|not|non)(?:published|public|approved|active|visible)|inactive|deactivated|disabled|offline",
            "deleted|removed|trash(?:ed)?|bin|spam|archived?|expired|retracted|revoked|killed|spiked",
            "embargo(?:ed)?|withheld|(?:on)?hold|cancell?ed|rejected|declined|blocked|banned|suspended",
            "черновик|корзина|вкорзине|архив|вархиве|намодерации|напроверке|эмбарго|снят[ао]?(?:спубликации)?",
            "(?:удален|скрыт|отозван|отклонен|отключен|заблокирован|неопубликован)[ао]?|неактив(?:ен|на|но)"));
    private static final Pattern NO = Pattern.compile("false|f|no|n|off|нет|0++(?:\\.0++)?|-\\d++");
    private static final Pattern YES = Pattern.compile("true|t|yes|y|on|да|1");

    private StatusWords() {}

    /** An object or an array is searched for such a word, as in {@code {"id": 3, "name": "draft"}}. */
    static boolean isNeverPublic(JsonNode status) {
        return status.isContainerNode()
                ? status.valueStream().anyMatch(StatusWords::isNeverPublic)
                : is(NEVER_PUBLIC, status.asText())
                        || EventType.of(status.asText()).withdraws();
    }

    static boolean isNo(String word) {
        return is(NO, word);
    }

    static boolean isYes(String word) {
        return is(YES, word);
    }

    private static boolean is(Pattern words, String word) {
        String plain = SEPARATORS.matcher(word.strip()).replaceAll("");
        return words.matcher(plain.toLowerCase(Locale.ROOT).replace('ё', 'е')).matches();
    }
}
