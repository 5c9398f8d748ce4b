package dev.vestnik.source.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.util.JsonParserDelegate;
import dev.vestnik.model.Finding;
import dev.vestnik.model.rules.Limit;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Stops a parser within an event that is too deep or has too many tokens, before its tree outgrows the heap. */
final class TokenBudget extends JsonParserDelegate {
    static final class Spent extends IOException {
        private final Limit limit;

        private Spent(Limit limit) {
            this.limit = limit;
        }

        Finding finding() {
            return limit.finding();
        }
    }

    private int tokens;

    TokenBudget(JsonParser parser) {
        super(parser);
    }

    @Override
    public @Nullable JsonToken nextToken() throws IOException {
        tokens = isBetweenEvents() ? 0 : tokens + 1;
        if (tokens > Limit.JSON_TOKENS.most()) {
            throw new Spent(Limit.JSON_TOKENS);
        }
        if (getParsingContext().getNestingDepth() > Limit.JSON_DEPTH.most()) {
            throw new Spent(Limit.JSON_DEPTH);
        }
        return super.nextToken();
    }

    void skipEvent() throws IOException {
        while (!isBetweenEvents()) {
            super.nextToken();
        }
    }

    private boolean isBetweenEvents() {
        JsonStreamContext context = getParsingContext();
        return context.inRoot() || (context.inArray() && context.getParent().inRoot());
    }
}
