package dev.vestnik.connector.page.data;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.POJONode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;

/** What a page says of its story in schema.org's terms, as JSON-LD or as microdata. */
public final class SchemaOrg {
    /** The property under which an item of microdata keeps the element that it was read from. */
    static final String ELEMENT = "@element";

    private static final ObjectMapper JSON = JsonMapper.builder()
            .enable(
                    JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS, JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER)
            .build();
    private static final Pattern ARTICLE = Pattern.compile("(?:Article|BlogPosting|Report)$");

    /** A newsroom's own review may have no other type. A {@code ClaimReview} or a {@code UserReview} is not one. */
    private static final Pattern REVIEW = Pattern.compile("\\b(?:Critic)?Review$");

    private static final Pattern JSON_START = Pattern.compile("\\[\\s{0,200}+\\{|\\{");
    private static final Pattern PAID = Pattern.compile("(?i)\"isAccessibleForFree\"\\s*+:\\s*+\"?+false");
    private static final int LONGEST_SCRIPT = 2_000_000;

    private final List<JsonNode> things = new ArrayList<>();
    private final Map<String, JsonNode> thingsById = new HashMap<>();

    /** The articles and reviews that may describe the story. */
    private final List<JsonNode> candidates;

    /** The candidates that are articles, or else all. A review beside an article may be a reader's. */
    private final List<JsonNode> stories;

    private boolean isPaidInBrokenScript;

    public SchemaOrg(WebPage page, String title) {
        page.linkedData().forEach(this::parse);
        things.addAll(Microdata.items(page));
        things.forEach(thing -> thingsById.putIfAbsent(id(thing), thing));
        thingsById.remove("");
        // The updates of a live blog may stand beside it, and have a story's type too.
        Set<String> updates = things.stream()
                .flatMap(thing -> values(thing, LiveBlog.UPDATES))
                .filter(SchemaOrg::isReference)
                .map(SchemaOrg::id)
                .filter(thingsById::containsKey)
                .collect(toSet());
        List<JsonNode> all = things.stream()
                .filter(thing -> (hasType(thing, ARTICLE) || hasType(thing, REVIEW)) && !updates.contains(id(thing)))
                .toList();
        // A page may also describe the stories that it links to.
        WordSequences wanted = WordSequences.ofWords(title);
        ToDoubleFunction<JsonNode> likeness =
                story -> wanted.likeness(WordSequences.ofWords(text(story, "headline", "name")));
        double best = all.stream().mapToDouble(likeness).max().orElse(0);
        String first = all.isEmpty() ? "" : text(all.get(0), "headline", "name");
        this.candidates = all.stream()
                .filter(story -> text(story, "headline", "name").isEmpty()
                        || (best >= 0.5
                                ? likeness.applyAsDouble(story) >= 0.8 * best
                                : text(story, "headline", "name").equals(first)))
                .toList();
        List<JsonNode> articles =
                candidates.stream().filter(thing -> hasType(thing, ARTICLE)).toList();
        this.stories = articles.isEmpty() ? candidates : articles;
    }

    /** The values of a property, which JSON-LD gives as one value or as an array. */
    static Stream<JsonNode> values(JsonNode thing, String property) {
        JsonNode value = thing.path(property);
        return value.isArray()
                ? value.valueStream()
                : value.isMissingNode() || value.isNull() ? Stream.of() : Stream.of(value);
    }

    /** The first value among these properties that is not blank; empty if there is none. */
    static String text(JsonNode thing, String... properties) {
        return Stream.of(properties)
                .flatMap(property -> values(thing, property))
                .map(value -> (value.has("@value") ? value.path("@value") : value)
                        .asText()
                        .strip())
                .filter(value -> !value.isEmpty())
                .findFirst()
                .orElse("");
    }

    static Optional<Element> element(JsonNode thing) {
        return thing.path(ELEMENT) instanceof POJONode wrapper && wrapper.getPojo() instanceof Element element
                ? Optional.of(element)
                : Optional.empty();
    }

    /** Whether the page describes a story at all. */
    public boolean hasStory() {
        return !stories.isEmpty();
    }

    /** A property of the story; empty if it has none. */
    public String text(String property) {
        return stories.stream()
                .map(story -> text(story, property))
                .filter(value -> !value.isEmpty())
                .findFirst()
                .orElse("");
    }

    /** The names of the story's authors. An author may be a name, an object, or a reference to an object elsewhere. */
    public List<String> authors() {
        return stories.stream()
                .flatMap(story -> values(story, "author"))
                .limit(10)
                .map(author -> author.isObject()
                        ? text(author.has("name") ? author : referredTo(author), "name")
                        : author.asText().strip())
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
    }

    /** The story's {@code LiveBlogPosting}, with each update in place of its reference. */
    public Optional<JsonNode> liveBlog() {
        return stories.stream()
                .filter(story ->
                        values(story, "@type").anyMatch(type -> type.asText().endsWith("LiveBlogPosting")))
                .findFirst()
                .map(this::withUpdates);
    }

    private JsonNode withUpdates(JsonNode posting) {
        ObjectNode whole = JSON.createObjectNode();
        posting.forEachEntry(whole::set);
        whole.putArray(LiveBlog.UPDATES)
                .addAll(values(posting, LiveBlog.UPDATES)
                        .map(update -> isReference(update) ? referredTo(update) : update)
                        .filter(update -> !isReference(update))
                        .toList());
        return whole;
    }

    /** Whether the story, or any part of it, is marked as not free. */
    boolean hasPaidMark() {
        return isPaidInBrokenScript
                || marked().anyMatch(SchemaOrg::isPaid)
                || paidParts().findAny().isPresent();
    }

    /** The parts of the story that are marked as not free. */
    Stream<JsonNode> paidParts() {
        return marked().flatMap(thing -> values(thing, "hasPart")).filter(SchemaOrg::isPaid);
    }

    private Stream<JsonNode> marked() {
        return Stream.concat(
                candidates.stream(),
                things.stream()
                        .filter(thing -> values(thing, "@type")
                                .map(JsonNode::asText)
                                .anyMatch(type -> type.endsWith("Page") || type.endsWith("CreativeWork"))));
    }

    static boolean isPaid(JsonNode thing) {
        return text(thing, "isAccessibleForFree").toLowerCase(Locale.ROOT).matches("(?:.*/)?false|0|no");
    }

    /** Whether a value only names a thing: it is a string, or has nothing but keywords such as {@code @id}. */
    private static boolean isReference(JsonNode value) {
        return value.propertyStream().allMatch(property -> property.getKey().startsWith("@"));
    }

    private static String id(JsonNode value) {
        return value.isTextual() ? value.asText() : text(value, "@id");
    }

    private JsonNode referredTo(JsonNode reference) {
        return thingsById.getOrDefault(id(reference), reference);
    }

    private static boolean hasType(JsonNode thing, Pattern type) {
        return values(thing, "@type")
                .anyMatch(name -> type.matcher(name.asText()).find());
    }

    private void parse(String script) {
        // Some sites wrap the JSON in a comment or a CDATA section.
        Matcher json = JSON_START.matcher(script);
        int start = json.find() ? json.start() : 0;
        try {
            if (script.length() > LONGEST_SCRIPT) {
                isPaidInBrokenScript |= PAID.matcher(script).find();
            } else {
                collect(JSON.readTree(script.substring(start)));
            }
        } catch (JsonProcessingException e) {
            // Templates often break their JSON with a quotation mark. A mark of paid text must count even so.
            isPaidInBrokenScript |= PAID.matcher(script).find();
        }
    }

    private void collect(JsonNode node) {
        if (node.isArray()) {
            node.forEach(this::collect);
        } else if (node.isObject()) {
            things.add(node);
            collect(node.path("@graph"));
            collect(node.path("mainEntity"));
        }
    }
}
