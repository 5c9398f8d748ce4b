package dev.vestnik.model.rules;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.vestnik.support.Resources;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A list of words or phrases from the folder {@code words}, which match in any letter case and with е for ё. A file
 * has each list under its name in square brackets, with commas or line breaks between the entries.
 */
public final class WordList {
    private static final Pattern COMMA = Pattern.compile("\\s*+,\\s*+");
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]++");
    private static final Map<String, Map<String, List<List<String>>>> FILES = new ConcurrentHashMap<>();

    private static final int OPENINGS = 4096;
    private static final int LONGEST_OPENING = 3;

    private final List<List<String>> rows;

    /** The entries, longest first, so that in a regex no entry hides another that begins with it. */
    private final List<String> entries;

    private final Set<String> folded;
    private final List<String> prefixes;
    private final Map<Character, List<String>> byInitial;

    /** Indexed by a hash of a few letters: true if an entry may begin with them. Lets a search skip most places. */
    private final boolean[] openings = new boolean[OPENINGS];

    private final int openingLength;

    private WordList(List<List<String>> rows) {
        this.rows = rows;
        this.entries = rows.stream()
                .flatMap(List::stream)
                .map(entry -> SPACES.matcher(entry).replaceAll(" ").strip())
                .filter(entry -> !entry.isEmpty())
                .sorted(comparing(String::length).reversed())
                .toList();
        this.folded = entries.stream().map(WordList::fold).collect(Collectors.toUnmodifiableSet());
        this.prefixes = folded.stream()
                .filter(entry -> entry.endsWith("*"))
                .map(entry -> entry.substring(0, entry.length() - 1))
                .toList();
        this.byInitial = folded.stream().collect(Collectors.groupingBy(entry -> entry.charAt(0)));
        this.openingLength = folded.stream().mapToInt(String::length).reduce(LONGEST_OPENING, Math::min);
        folded.forEach(entry -> openings[opening(entry, 0)] = true);
    }

    /** The list of this name in {@code words/FILE.txt}. */
    public static WordList named(String file, String name) {
        return new WordList(requireNonNull(listsIn(file).get(name), () -> file + ".txt has no list " + name));
    }

    /** Merges the lists of this name from several files. A file that has no such list is skipped. */
    public static WordList gathered(List<String> files, String name) {
        return new WordList(files.stream()
                .flatMap(file -> listsIn(file).getOrDefault(name, List.of()).stream())
                .toList());
    }

    public static WordList of(List<String> entries) {
        return new WordList(List.of(entries));
    }

    /** The text in lower case and with е for ё, at the same length. */
    public static String fold(String text) {
        char[] chars = text.toCharArray();
        for (int i = 0; i < chars.length; i++) {
            chars[i] = fold(chars[i]);
        }
        return new String(chars);
    }

    public WordList plus(List<String> more) {
        return new WordList(Stream.concat(rows.stream(), Stream.of(more)).toList());
    }

    public List<String> entries() {
        return entries;
    }

    /** The entries grouped by their line in the file, for a list whose lines each hold entries that belong together. */
    public List<List<String>> rows() {
        return rows;
    }

    /** Whether the word is in the list. Only in this method does an entry like {@code share*} match "shared" too. */
    public boolean has(String word) {
        String plain = fold(word);
        if (folded.contains(plain)) {
            return true;
        }
        for (String prefix : prefixes) {
            if (plain.startsWith(prefix)) {
                return true;
            }
        }
        return false;
    }

    /** Whether {@link #regex} would find a match from this index on. It is far cheaper, and so serves as a fast path. */
    public boolean occursIn(String text, int from) {
        for (int at = from; at < text.length(); at++) {
            if (beginsAt(text, at)) {
                return true;
            }
        }
        return false;
    }

    /** Whether an entry begins at the start of a word, between these indexes. */
    public boolean beginsWordIn(String text, int from, int to) {
        for (int at = Math.max(0, from); at < Math.min(to, text.length()); at++) {
            char before = at == 0 ? ' ' : text.charAt(at - 1);
            if ((before < 'а' || before > 'я') && !Character.isLetter(before) && beginsAt(text, at)) {
                return true;
            }
        }
        return false;
    }

    /** Whether {@link #regex} would match at this index. */
    public boolean beginsAt(String text, int at) {
        return at + openingLength <= text.length() && openings[opening(text, at)] && hasEntryAt(text, at);
    }

    private int opening(String text, int at) {
        int hash = 0;
        for (int i = 0; i < openingLength; i++) {
            hash = hash * 33 + fold(text.charAt(at + i));
        }
        return hash & (OPENINGS - 1);
    }

    private boolean hasEntryAt(String text, int at) {
        for (String entry : byInitial.getOrDefault(fold(text.charAt(at)), List.of())) {
            int same = 1;
            while (same < entry.length()
                    && at + same < text.length()
                    && fold(text.charAt(at + same)) == entry.charAt(same)) {
                same++;
            }
            if (same == entry.length()) {
                return true;
            }
        }
        return false;
    }

    /** A regular expression that matches any one entry. For an empty list it matches nothing. */
    public String regex() {
        return alternatives(
                "(?iu:",
                entry ->
                        Stream.of(entry.split("[еёЕЁ]", -1)).map(Pattern::quote).collect(joining("[её]")));
    }

    /** Like {@link #regex}, but case-sensitive, and with е and ё kept distinct. */
    public String exactRegex() {
        return alternatives("(?:", Pattern::quote);
    }

    private String alternatives(String group, UnaryOperator<String> regex) {
        return entries.isEmpty() ? "(?!)" : entries.stream().map(regex).collect(joining("|", group, ")"));
    }

    private static char fold(char c) {
        if ((c >= 'а' && c <= 'я') || c < 'A') {
            return c;
        }
        char small = Character.toLowerCase(c);
        return small == 'ё' ? 'е' : small;
    }

    private static Map<String, List<List<String>>> listsIn(String file) {
        return FILES.computeIfAbsent(file, unused -> {
            Map<String, List<List<String>>> lists = new HashMap<>();
            List<List<String>> current = new ArrayList<>();
            for (String line : Resources.text("words/" + file + ".txt")
                    .lines()
                    .map(String::strip)
                    .toList()) {
                if (line.startsWith("[") && line.endsWith("]")) {
                    current = lists.computeIfAbsent(line.substring(1, line.length() - 1), name -> new ArrayList<>());
                } else if (!line.isEmpty() && !line.startsWith("#")) {
                    current.add(List.of(COMMA.split(line)));
                }
            }
            return lists;
        });
    }
}
