package dev.vestnik.source;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.util.JsonParserDelegate;
import dev.vestnik.rules.Limit;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Stops a parser within an event that has too many tokens, before its tree outgrows the heap. */
final class TokenBudget extends JsonParserDelegate {
    static final class Spent extends IOException {}

    private int tokens;

    TokenBudget(JsonParser parser) {
        super(parser);
    }

    @Override
    public @Nullable JsonToken nextToken() throws IOException {
        JsonStreamContext context = getParsingContext();
        boolean betweenEvents =
                context.inRoot() || (context.inArray() && context.getParent().inRoot());
        tokens = betweenEvents ? 0 : tokens + 1;
        if (tokens > Limit.JSON_TOKENS.most()) {
            throw new Spent();
        }
        return super.nextToken();
    }
}
