package dev.vestnik.journal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.deser.std.StdDelegatingDeserializer;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.StdDelegatingSerializer;
import com.fasterxml.jackson.databind.util.StdConverter;
import dev.vestnik.model.Finding;
import dev.vestnik.model.Message;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Stores a finding as <code>{"rule":…,"level":…,"message":…,"wording":["key","argument",["inner key"]]}</code>. Earlier
 * releases write and read only the English {@code message}, which also stands in for a key that this release does not know.
 */
record FindingJson(
        String rule,
        Finding.Level level,
        String message,
        @Nullable List<Object> wording) {
    static SimpleModule module() {
        return new SimpleModule("findings")
                .addSerializer(Finding.class, new StdDelegatingSerializer(new StdConverter<Finding, FindingJson>() {
                    @Override
                    public FindingJson convert(Finding finding) {
                        Message text = finding.text();
                        return new FindingJson(
                                finding.rule(),
                                finding.level(),
                                text.english(),
                                text.hasWording() ? listed(text) : null);
                    }
                }))
                .addDeserializer(
                        Finding.class, new StdDelegatingDeserializer<>(new StdConverter<FindingJson, Finding>() {
                            @Override
                            public Finding convert(FindingJson stored) {
                                Message text = stored.wording() == null ? null : message(stored.wording());
                                return new Finding(
                                        stored.rule(),
                                        stored.level(),
                                        text != null && text.hasWording()
                                                ? text
                                                : Message.plain(requireNonNull(stored.message(), "message")));
                            }
                        }));
    }

    private static List<Object> listed(Message text) {
        List<Object> list = new ArrayList<>(List.of(text.key()));
        text.arguments().forEach(argument -> list.add(argument instanceof Message inner ? listed(inner) : argument));
        return list;
    }

    private static Message message(List<?> list) {
        return new Message(
                String.valueOf(list.get(0)).intern(),
                list.stream()
                        .skip(1)
                        .<Object>map(argument ->
                                argument instanceof List<?> inner ? message(inner) : String.valueOf(argument))
                        .toList());
    }
}
